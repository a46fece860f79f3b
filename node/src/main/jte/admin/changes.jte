@import java.util.List
@import org.openibrd.registry.Registrations
@import org.openibrd.text.PlainText
@import org.openibrd.web.Links
@param org.openibrd.web.Page page
@param org.openibrd.journal.LogPage<org.openibrd.journal.AuditTrail.Changed> log
@template.admin.log(page = page, log = log, scope = "The changes made at every site", table = @`
  @template.tag.head(List.of("Time", "Who", "From", "At site", "Change", "Object"))
  <tbody>
    @for(var change : log.lines())
      !{var object = change.object();}
      <tr>
        <td>@template.tag.time(at = change.at(), seconds = true)</td>
        <td>${change.author().who()}</td>
        <td>${change.author().address()}</td>
        <td>${change.site()}</td>
        <td>${change.action()}</td>
        <td class="nowrap">
          ${object.type()}
          @if(object.type().equals(Registrations.TYPE))
            <a href="${Links.record(object.key())}/history"><code>${object.key().replaceFirst("/.*", "")}</code></a>
          @else
            <code>${PlainText.line(object.key(), 24)}</code>
          @endif
        </td>
      </tr>
    @endfor
  </tbody>
`)
