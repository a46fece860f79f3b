@import java.util.List
@param org.openibrd.web.Page page
@param org.openibrd.journal.LogPage<org.openibrd.journal.AuditTrail.Changed> log
@template.admin.log(page = page, log = log, scope = "The changes made at every site", table = @`
  @template.tag.head(List.of("Time", "Who", "From", "At site", "Change", "Object"))
  <tbody>
    @for(var change : log.lines())
      !{var label = change.label();}
      <tr>
        <td>@template.tag.time(at = change.at(), seconds = true)</td>
        <td>${change.author().who()}</td>
        <td>${change.author().address()}</td>
        <td>${change.site()}</td>
        <td>${change.action()}</td>
        <td class="nowrap">
          ${change.object().type()}
          @if(label.link().isPresent())
            <a href="${label.link().get()}"><code>${label.text()}</code></a>
          @else
            <code>${label.text()}</code>
          @endif
        </td>
      </tr>
    @endfor
  </tbody>
`)
