@import java.util.List
@import org.openibrd.text.Formats
@param org.openibrd.upload.job.UploadJob job
@param org.openibrd.upload.UploadSummary summary
@param boolean hasRefused
@if(!summary.failures().isEmpty())
  <h2>Refused records</h2>
  @if(hasRefused)
    <p>
      Download them to fix and send again, as <a href="/uploads/${job.id()}/refused?format=xlsx">XLSX</a> or
      <a href="/uploads/${job.id()}/refused?format=csv">CSV</a>. Passwords and challenges are left out.
      @if(job.tally().failed() > summary.failures().size())The first ${summary.failures().size()} are shown here.@endif
    </p>
  @endif
  <div class="long-table">
    @template.tag.table(label = "Refused records", content = @`
      @template.tag.head(List.of("Hex ID", "Where", "Why"))
      <tbody>
        @for(var failure : summary.failures())
          <tr>
            <th scope="row" class="mono nowrap">${failure.hexId()}</th>
            <td>${failure.place()}</td>
            <td>@for(String cause : failure.causes())<div>${cause}</div>@endfor</td>
          </tr>
        @endfor
      </tbody>
    `)
  </div>
@endif
@if(!summary.erased().isEmpty())
  <h2>${job.isDryRun() ? "Stored values that would be erased" : "Stored values that were erased"}</h2>
  <p>The file leaves out these fields, in this many records that have a value for them.</p>
  <ul class="erased">
    @for(var field : summary.erased().entrySet())
      <li><span class="badge warning">${field.getKey()}: ${Formats.number(field.getValue())}</span></li>
    @endfor
  </ul>
  <div class="long-table">
    @template.tag.table(label = "Erased values", content = @`
      @template.tag.head(List.of("Hex ID", "Field", "Stored value"))
      <tbody>
        @for(var erasure : summary.erasures())
          <tr>
            <th scope="row" class="mono nowrap">${erasure.hexId()}</th>
            <td>${erasure.field()}</td>
            <td>${erasure.value()}</td>
          </tr>
        @endfor
      </tbody>
    `)
  </div>
  @if(summary.erased().values().stream().mapToInt(count -> count).sum() > summary.erasures().size())
    <p class="hint">
      These are the first ${summary.erasures().size()}. The report names every erased field of every record.
    </p>
  @endif
@endif
@if(!summary.notes().isEmpty())
  <h2>Notes on the file</h2>
  <ul>
    @for(String note : summary.notes())<li>${note}</li>@endfor
  </ul>
@endif
