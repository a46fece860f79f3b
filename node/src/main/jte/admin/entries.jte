@import org.openibrd.journal.Entry
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param org.openibrd.journal.LogPage<Entry> log
!{boolean measured = log.lines().stream().anyMatch(entry -> entry.kind() != Entry.Kind.ACCESS);}
@template.admin.log(page = page, log = log, scope = "What happened at this site", table = @`
  <thead>
    <tr>
      <th scope="col">Time</th>
      <th scope="col">Who</th>
      <th scope="col">From</th>
      <th scope="col">Event</th>
      <th scope="col">Detail</th>
      @if(measured)<th scope="col" class="number">Records</th><th scope="col" class="number">Took</th>@endif
    </tr>
  </thead>
  <tbody>
    @for(Entry entry : log.lines())
      <tr>
        <td>@template.tag.time(at = entry.at(), seconds = true)</td>
        <td>${entry.who()}</td>
        <td>${entry.address()}</td>
        <td class="nowrap">${entry.event()}</td>
        <td>${entry.detail()}</td>
        @if(measured)
          <td class="number">${Formats.number(entry.records())}</td>
          <td class="number nowrap">${Formats.number(entry.took().toMillis())} ms</td>
        @endif
      </tr>
    @endfor
  </tbody>
`)
