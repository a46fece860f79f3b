@import java.util.List
@param org.openibrd.beacon.Beacon beacon
@template.tag.table(label = "Decoded fields", content = @`
  @template.tag.head(List.of("Field", "Meaning", "Bits"))
  <tbody>
    @for(var field : beacon.fields())
      <tr>
        <th scope="row">${field.name()}</th>
        <td>${field.meaning()}</td>
        <td class="muted nowrap">${field.bits().toString()}</td>
      </tr>
    @endfor
  </tbody>
`)
