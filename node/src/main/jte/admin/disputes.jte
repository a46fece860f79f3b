@import java.util.List
@import org.openibrd.registry.FieldType
@import org.openibrd.web.admin.DisputePages
@param org.openibrd.web.Page page
@param List<org.openibrd.registry.disputes.Disputes.Listed> disputes
@param int current
@param long last
@template.layout(page = page, title = "Disputes", content = @`
  <h1>Disputes</h1>
  <p class="lead">Until one is settled, rescuers see both sides of it.</p>
  @if(disputes.isEmpty())
    <p class="empty">There are no rival claims and no conflicts.</p>
  @else
    @template.tag.table(label = "Disputes", content = @`
      @template.tag.head(List.of("Beacon", "Country", "To settle", "Since"))
      <tbody>
        @for(var dispute : disputes)
          <tr>
            <th scope="row">
              <a class="nowrap" href="${DisputePages.href(dispute.beacon())}">@template.tag.hexId(dispute.beacon())</a>
            </th>
            <td>${FieldType.COUNTRY.show("" + dispute.country(), page.language())}</td>
            <td>
              @if(dispute.rivals() > 0)<span class="badge danger">${dispute.rivals()} rival registrations</span>@endif
              !{var conflicts = dispute.conflicts();}
              @if(conflicts > 0)
                <span class="badge warning">${conflicts} ${conflicts == 1 ? "conflict" : "conflicts"}</span>
              @endif
            </td>
            <td>@template.tag.time(dispute.since())</td>
          </tr>
        @endfor
      </tbody>
    `)
    @template.tag.pagination(page, current, last)
  @endif
`)
