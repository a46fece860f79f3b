@param org.openibrd.web.Page page
@param org.openibrd.upload.job.UploadJob job
!{String key = switch (job.stage()) {
  case RUNNING -> job.isDryRun() ? "PREPARING" : "RUNNING";
  case DONE -> job.tally().failed() == 0 ? "DONE" : "SOME_REFUSED";
  default -> job.stage().name();
};}
!{String tone = switch (job.stage()) {
  case WAITING, CHECKING, RUNNING, PREVIEWED -> "info";
  case DONE -> job.tally().failed() == 0 ? "success" : "warning";
  case FAILED, INTERRUPTED -> "danger";
  case CANCELLED -> "";
};}
<span class="badge ${tone}">${page.say("upload." + key)}</span>
