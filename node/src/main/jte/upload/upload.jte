@import org.openibrd.upload.job.UploadJob.Stage
@param org.openibrd.web.Page page
@param org.openibrd.web.upload.Preview preview
@param org.openibrd.upload.job.FileReading reading
@param java.util.List<Integer> accepted
@param boolean hasReport
@param boolean hasRefused
@param boolean refreshing
!{var job = preview.job(); var tally = job.tally(); String path = "/uploads/" + job.id();}
!{String title = page.say(job.isDryRun() ? "upload.previewOf" : "upload.uploadOf", job.order().fileName());}
@template.layout(page = page, title = title, content = @`
  <div class="page-head">
    <h1 class="file-name">${title}</h1>
    <p class="actions">
      @if(hasReport)<a class="button" href="${path}/report">${page.say("upload.report")}</a>@endif
      <a href="/uploads">${page.say("upload.all")}</a>
    </p>
    @template.upload.languages(page)
  </div>
  <p class="muted">
    @template.upload.stage(page, job) ${page.say("upload.sentBy", job.sender())}
    @template.tag.time(at = job.sentAt())@if(job.order().options().strict()), ${page.say("upload.strictly")}@endif
  </p>
  @template.upload.steps(page = page, current = job.isDryRun() ? 2 : 3)
  @if(!job.message().isEmpty())
    <div class="banner ${job.stage() == Stage.CANCELLED ? "info" : "danger"}" role="status">
      ${preview.message()}
    </div>
  @endif
  @if(job.stage() == Stage.PREVIEWED && !preview.alarms().isEmpty())
    <div class="banner danger" role="alert">
      <strong>${page.say("upload.alarm")}</strong>
      <ul>@for(String alarm : preview.alarms())<li>${alarm}</li>@endfor</ul>
    </div>
  @endif
  @template.upload.encodings(page, job, reading.encodings())
  @if(job.stage() == Stage.PREVIEWED)@template.upload.columns(page, preview, reading)@endif
  @if(job.stage().isBusy())
    <form class="card" method="post" action="${path}/cancel">
      @template.tag.csrf(page)
      @if(job.stage() == Stage.RUNNING)
        <label for="progress">
          ${page.say("upload.progress", preview.number(tally.processed()), preview.number(job.total()))}
        </label>
        <progress id="progress" value="${tally.processed()}" max="${Math.max(1, job.total())}"></progress>
      @else
        <label for="progress">
          ${job.stage() == Stage.WAITING
              ? page.say("upload.oneAtATime")
              : page.say("upload.readSoFar", preview.number(job.total()))}
        </label>
        <progress id="progress"></progress>
      @endif
      <p class="hint">${page.say("upload.mayLeave")}</p>
      <p class="actions">
        <button class="danger">${page.say("upload.cancel")}</button>
        <a href="${path}?still">${refreshing ? page.say("upload.still") : page.say("upload.refresh")}</a>
      </p>
    </form>
  @endif
  @if(tally.processed() > 0 || job.stage() == Stage.DONE || job.stage() == Stage.PREVIEWED)
    <dl class="stats">
      <div><dt>${page.say("upload.refused")}</dt><dd>${preview.number(tally.failed())}</dd></div>
      <div><dt>${page.say("upload.heldBack")}</dt><dd>${preview.number(tally.heldBack())}</dd></div>
      <div><dt>${page.say("upload.new")}</dt><dd>${preview.number(tally.created())}</dd></div>
      <div><dt>${page.say("upload.changed")}</dt><dd>${preview.number(tally.changed())}</dd></div>
      <div><dt>${page.say("upload.unchanged")}</dt><dd>${preview.number(tally.unchanged())}</dd></div>
    </dl>
  @endif
  @template.upload.summary(page, preview, hasRefused)
  @template.upload.findings(page, preview, accepted)
  @if(job.stage() == Stage.PREVIEWED)
    !{int writes = tally.created() + tally.changed();}
    <form class="card" method="post" action="${path}/confirm">
      <h2>${accepted.isEmpty() ? page.say("upload.nothingYet") : page.say("upload.onlyAccepted")}</h2>
      @template.tag.csrf(page)
      @if(writes == 0)
        <p>${page.say("upload.noChange")}</p>
      @else
        <p>
          ${page.say("upload.stores", preview.number(writes))}
          @if(preview.erasedValues() > 0)
            <strong>${page.say("upload.erases", preview.number(preview.erasedValues()))}</strong>
          @endif
          ${page.say("upload.waits")}
        </p>
        @if(!preview.alarms().isEmpty())<p class="banner danger"><strong>${page.say("upload.alarm")}</strong></p>@endif
      @endif
      <p class="actions">
        @if(writes > 0 && job.isSentBy(page.actor()))
          <button class="primary">${page.say("upload.confirm")}</button>
        @endif
        <button formaction="${path}/cancel">${page.say("upload.discard")}</button>
      </p>
    </form>
  @endif
`)
