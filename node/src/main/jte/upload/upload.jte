@import org.openibrd.upload.job.UploadJob.Stage
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param org.openibrd.upload.job.UploadJob job
@param org.openibrd.upload.UploadSummary summary
@param java.util.List<Integer> accepted
@param boolean hasReport
@param boolean hasRefused
@param boolean refreshing
!{var tally = job.tally(); String path = "/uploads/" + job.id();}
!{String title = (job.isDryRun() ? "Preview of " : "Upload of ") + job.order().fileName();}
@template.layout(page = page, title = title, content = @`
  <div class="page-head">
    <h1 class="file-name">${title}</h1>
    <p class="actions">
      @if(hasReport)<a class="button" href="${path}/report">Download the report</a>@endif
      <a href="/uploads">All uploads</a>
    </p>
  </div>
  <p class="muted">
    @template.upload.stage(job) Sent by ${job.sender()},
    @template.tag.time(at = job.sentAt())@if(job.order().options().strict()), with D.004 applied to the letter@endif
  </p>
  @template.upload.steps(current = job.isDryRun() ? 2 : 3)
  @if(!job.message().isEmpty())
    <div class="banner ${job.stage() == Stage.CANCELLED ? "info" : "danger"}" role="status">${job.message()}</div>
  @endif
  @if(job.stage().isBusy())
    <form class="card" method="post" action="${path}/cancel">
      @template.tag.csrf(page)
      @if(job.stage() == Stage.RUNNING)
        <label for="progress">${Formats.number(tally.processed())} of ${Formats.number(job.total())} records</label>
        <progress id="progress" value="${tally.processed()}" max="${Math.max(1, job.total())}"></progress>
      @else
        <label for="progress">
          ${job.stage() == Stage.WAITING
              ? "This site takes one upload at a time."
              : Formats.number(job.total()) + " records read so far"}
        </label>
        <progress id="progress"></progress>
      @endif
      <p class="hint">You may leave this page: the work goes on.</p>
      <p class="actions">
        <button class="danger">Cancel the upload</button>
        <a href="${path}?still">${refreshing ? "Stop refreshing this page" : "Refresh"}</a>
      </p>
    </form>
  @endif
  @if(tally.processed() > 0 || job.stage() == Stage.DONE || job.stage() == Stage.PREVIEWED)
    <dl class="stats">
      <div><dt>Refused</dt><dd>${Formats.number(tally.failed())}</dd></div>
      <div><dt>Held back</dt><dd>${Formats.number(tally.heldBack())}</dd></div>
      <div><dt>New</dt><dd>${Formats.number(tally.created())}</dd></div>
      <div><dt>Changed</dt><dd>${Formats.number(tally.changed())}</dd></div>
      <div><dt>Unchanged</dt><dd>${Formats.number(tally.unchanged())}</dd></div>
    </dl>
  @endif
  @template.upload.summary(job = job, summary = summary, hasRefused = hasRefused)
  @template.upload.findings(page, job, summary.findings(), accepted)
  @if(job.stage() == Stage.PREVIEWED)
    !{int writes = tally.created() + tally.changed();}
    !{int erased = summary.erased().values().stream().mapToInt(count -> count).sum();}
    <form class="card" method="post" action="${path}/confirm">
      <h2>${accepted.isEmpty() ? "Nothing has been stored yet" : "Only what you accepted has been stored"}</h2>
      @template.tag.csrf(page)
      @if(writes == 0)
        <p>This file would change nothing.</p>
      @else
        !{String records = Formats.number(writes) + (writes == 1 ? " record" : " records");}
        !{String values = Formats.number(erased) + (erased == 1 ? " stored value" : " stored values");}
        <p>
          Confirming stores ${records}@if(erased > 0) and <strong>erases ${values}</strong>@endif. The preview waits for
          2 hours.
        </p>
      @endif
      <p class="actions">
        @if(writes > 0 && job.isSentBy(page.actor()))<button class="primary">Confirm and store</button>@endif
        <button formaction="${path}/cancel">Discard the file</button>
      </p>
    </form>
  @endif
`)
