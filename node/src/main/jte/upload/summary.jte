@import java.util.List
@param org.openibrd.web.Page page
@param org.openibrd.web.upload.Preview preview
@param boolean hasRefused
!{var job = preview.job(); var summary = preview.summary();}
@if(!summary.failures().isEmpty())
  <h2>${page.say("upload.refusedRecords")}</h2>
  @if(hasRefused)
    <p>
      ${page.say("upload.refusedRecords.hint")}
      <a href="/uploads/${job.id()}/refused?format=xlsx">XLSX</a>,
      <a href="/uploads/${job.id()}/refused?format=csv">CSV</a>.
      @if(job.tally().failed() > summary.failures().size())${page.say("upload.first", summary.failures().size())}@endif
    </p>
  @endif
  <div class="long-table">
    @template.tag.table(label = page.say("upload.refusedRecords"), content = @`
      @template.tag.head(List.of(
          page.say("field.BcnId15"), page.say("upload.where"), page.say("upload.why")))
      <tbody>
        @for(var failure : summary.failures())
          <tr>
            <th scope="row" class="mono nowrap">${failure.hexId()}</th>
            <td>${preview.place(failure.place())}</td>
            <td>@for(String cause : failure.causes())<div>${preview.say(cause)}</div>@endfor</td>
          </tr>
        @endfor
      </tbody>
    `)
  </div>
@endif
@if(!summary.erased().isEmpty())
  <h2>${job.isDryRun() ? page.say("upload.wouldErase") : page.say("upload.didErase")}</h2>
  <p>${page.say("upload.erase.hint")}</p>
  <ul class="erased">
    @for(var field : summary.erased().entrySet())
      <li><span class="badge warning">${preview.label(field.getKey())}: ${preview.number(field.getValue())}</span></li>
    @endfor
  </ul>
@endif
!{var erasures = preview.furtherErasures();}
@if(!erasures.isEmpty())
  <div class="long-table">
    @template.tag.table(label = page.say("upload.erased"), content = @`
      @template.tag.head(List.of(
          page.say("field.BcnId15"), page.say("upload.field"), page.say("upload.storedValue")))
      <tbody>
        @for(var erasure : erasures)
          <tr>
            <th scope="row" class="mono nowrap">${erasure.hexId()}</th>
            <td>${preview.label(erasure.field())}</td>
            <td>${erasure.value()}</td>
          </tr>
        @endfor
      </tbody>
    `)
  </div>
  @if(preview.erasedValues() > summary.erasures().size())
    <p class="hint">${page.say("upload.first", erasures.size())}</p>
  @endif
@endif
@template.upload.changes(page, preview)
@if(!summary.notes().isEmpty())
  <h2>${page.say("upload.notes")}</h2>
  <ul>
    @for(String note : summary.notes())<li>${preview.say(note)}</li>@endfor
  </ul>
@endif
