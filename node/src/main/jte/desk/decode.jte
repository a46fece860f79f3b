@param org.openibrd.beacon.Beacon beacon
@template.tag.table(label = "Decoded fields", content = @`
  <thead><tr><th scope="col">Field</th><th scope="col">Meaning</th><th scope="col">Bits</th></tr></thead>
  <tbody>
    @for(var field : beacon.fields())
      <tr><th scope="row">${field.name()}</th><td>${field.meaning()}</td><td class="muted nowrap">${field.bits().toString()}</td></tr>
    @endfor
  </tbody>
`)
