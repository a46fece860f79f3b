@param org.openibrd.upload.job.UploadJob job
!{String words = switch (job.stage()) {
  case WAITING -> "Waiting its turn";
  case CHECKING -> "Checking the file";
  case RUNNING -> job.isDryRun() ? "Preparing the preview" : "Storing";
  case PREVIEWED -> "Waiting for confirmation";
  case DONE -> job.tally().failed() == 0 ? "Done" : "Done, some refused";
  case FAILED -> "File refused";
  case INTERRUPTED -> "Interrupted";
  case CANCELLED -> "Cancelled";
};}
!{String tone = switch (job.stage()) {
  case WAITING, CHECKING, RUNNING, PREVIEWED -> "info";
  case DONE -> job.tally().failed() == 0 ? "success" : "warning";
  case FAILED, INTERRUPTED -> "danger";
  case CANCELLED -> "";
};}
<span class="badge ${tone}">${words}</span>
