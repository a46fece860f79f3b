@import org.openibrd.http.Params
@import org.openibrd.registry.Field
@import org.openibrd.search.Answer
@param org.openibrd.web.Page page
@param java.util.List<org.openibrd.web.desk.DeskPages.Row> rows
@template.layout(page = page, title = rows.size() + " beacons", topic = "desk", content = @`
  <h1>This text names ${rows.size()} beacons</h1>
  @for(var row : rows)
    !{var beacon = row.finding().answer().beacon();}
    <h2>
      <a href="/beacons/${Params.encode(beacon.input())}">@if(beacon.hexId().isPresent())@template.tag.hexId(beacon.hexId().get())@else${beacon.input()}@endif</a>
      @if(row.finding().answer() instanceof Answer.Found found)
        <span class="badge success">Registered</span> ${found.dossier().holder().get(Field.VEHICLE_NAME)}
      @else
        <span class="badge warning">Not registered here</span> <span class="badge">Near matches: ${row.finding().nearMatches().size()}</span>
      @endif
    </h2>
    @template.desk.alert(java.util.Optional.of(row.alert()), beacon)
  @endfor
`)
