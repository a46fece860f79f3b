@import org.openibrd.upload.file.CodePages
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param java.util.List<org.openibrd.upload.job.UploadJob> jobs
@param String error
@template.layout(page = page, title = "Upload registrations", content = @`
  <h1>Upload registrations</h1>
  @template.upload.steps(current = 1)
  <div class="columns">
    <form class="card" method="post" action="/uploads" enctype="multipart/form-data">
      @template.tag.csrf(page)
      @template.tag.input(
          name = "file",
          label = "File",
          type = "file",
          required = true,
          error = error,
          hint = "D.004 XML, CSV, tab-separated text or XLSX, of up to 4 GB.")
      @template.tag.select(
          name = "encoding",
          label = "Encoding",
          options = CodePages.ALL,
          placeholder = "Tell from the file",
          hint = "Needed only for a text file that is neither Unicode nor Western European.")
      @template.tag.checkbox(
          name = "strict",
          label = "Apply D.004 to the letter",
          hint = "Each record then needs a password, and an EPIRB all four identifiers of its vessel.")
      @template.tag.checkbox(
          name = "overwrite",
          label = "Overwrite newer values",
          hint = "The file then also undoes owners’ own changes, sales and erasures.")
      <p class="actions">
        <button class="primary">Preview</button><span class="hint">Nothing is stored until you confirm.</span>
      </p>
    </form>
    <section class="card">
      <h2>How a file is read</h2>
      <ul>
        <li>A new hex ID is registered. A known one is updated.</li>
        <li>
          <strong>A field that is empty or left out erases the stored value.</strong> Only a password or a challenge is
          kept.
        </li>
        <li>Beacons that the file does not name stay as they are.</li>
      </ul>
      <h2>Empty templates</h2>
      <p class="actions">
        <a class="button" href="/uploads/template?format=xlsx">XLSX</a>
        <a class="button" href="/uploads/template?format=csv">CSV</a>
        <a class="button" href="/uploads/template?format=tsv">Tab-separated</a>
      </p>
      <p class="hint">
        In Excel, start from the XLSX. Its columns are text, so hex IDs and phone numbers keep their digits.
      </p>
    </section>
  </div>
  <h2>Recent uploads</h2>
  @if(jobs.isEmpty())
    <p class="empty">No uploads at this site in the last 14 days.</p>
  @else
    @template.tag.table(label = "Recent uploads", content = @`
      <thead>
        <tr>
          <th scope="col">File</th><th scope="col">Sent</th><th scope="col">By</th><th scope="col">State</th>
          <th scope="col" class="number">Records</th><th scope="col" class="number">Refused</th>
        </tr>
      </thead>
      <tbody>
        @for(var job : jobs)
          <tr>
            <th scope="row"><a href="/uploads/${job.id()}">${job.order().fileName()}</a></th>
            <td>@template.tag.time(at = job.sentAt())</td>
            <td>${job.sender()}</td>
            <td>@template.upload.stage(job)</td>
            <td class="number">${Formats.number(job.total())}</td>
            <td class="number">${Formats.number(job.tally().failed())}</td>
          </tr>
        @endfor
      </tbody>
    `)
  @endif
`)
