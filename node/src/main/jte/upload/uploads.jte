@import org.openibrd.upload.file.CodePages
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param java.util.List<org.openibrd.upload.job.UploadJob> jobs
@param String encoding
@param String error
@template.layout(page = page, title = page.say("upload.title"), content = @`
  <div class="page-head">
    <h1>${page.say("upload.title")}</h1>
    @template.upload.languages(page)
  </div>
  @template.upload.steps(page = page, current = 1)
  <div class="columns">
    <form class="card" method="post" action="/uploads" enctype="multipart/form-data">
      @template.tag.csrf(page)
      @template.tag.input(
          name = "file",
          label = page.say("upload.file"),
          type = "file",
          required = true,
          error = error,
          hint = page.say("upload.file.hint"))
      @template.tag.select(
          name = "encoding",
          label = page.say("upload.encoding"),
          options = CodePages.labels(page.language()),
          value = encoding,
          placeholder = page.say("upload.encoding.auto"),
          hint = page.say("upload.encoding.hint"))
      @template.tag.checkbox(
          name = "strict",
          label = page.say("upload.strict"),
          hint = page.say("upload.strict.hint"))
      @template.tag.checkbox(
          name = "overwrite",
          label = page.say("upload.overwrite"),
          hint = page.say("upload.overwrite.hint"))
      <p class="actions">
        <button class="primary">${page.say("upload.preview")}</button>
        <span class="hint">${page.say("upload.preview.hint")}</span>
      </p>
    </form>
    <section class="card">
      <h2>${page.say("upload.how")}</h2>
      <ul>
        <li>${page.say("upload.how.headings")}</li>
        <li>${page.say("upload.how.id")}</li>
        <li><strong>${page.say("upload.how.erase")}</strong></li>
        <li>${page.say("upload.how.rest")}</li>
      </ul>
      <h2>${page.say("upload.templates")}</h2>
      <p class="actions">
        <a class="button" href="/uploads/template?format=xlsx">XLSX</a>
        <a class="button" href="/uploads/template?format=csv">CSV</a>
        <a class="button" href="/uploads/template?format=tsv">${page.say("upload.tsv")}</a>
      </p>
      <p class="hint">
        ${page.say("upload.templates.hint")}
      </p>
    </section>
  </div>
  <h2>${page.say("upload.recent")}</h2>
  @if(jobs.isEmpty())
    <p class="empty">${page.say("upload.recent.none")}</p>
  @else
    @template.tag.table(label = page.say("upload.recent"), content = @`
      <thead>
        <tr>
          <th scope="col">${page.say("upload.file")}</th>
          <th scope="col">${page.say("upload.sent")}</th>
          <th scope="col">${page.say("upload.by")}</th>
          <th scope="col">${page.say("upload.state")}</th>
          <th scope="col" class="number">${page.say("upload.records")}</th>
          <th scope="col" class="number">${page.say("upload.refused")}</th>
        </tr>
      </thead>
      <tbody>
        @for(var job : jobs)
          <tr>
            <th scope="row"><a href="/uploads/${job.id()}">${job.order().fileName()}</a></th>
            <td>@template.tag.time(at = job.sentAt())</td>
            <td>${job.sender()}</td>
            <td>@template.upload.stage(page, job)</td>
            <td class="number">${Formats.number(job.total())}</td>
            <td class="number">${Formats.number(job.tally().failed())}</td>
          </tr>
        @endfor
      </tbody>
    `)
  @endif
`)
