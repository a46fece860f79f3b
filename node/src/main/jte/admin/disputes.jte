@import java.util.List
@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.web.admin.DisputePages
@param org.openibrd.web.Page page
@param List<DisputePages.Line> disputes
@param int current
@param long last
@template.layout(page = page, title = "Disputes", content = @`
  <h1>Disputes</h1>
  <p class="lead">
    Claims and duplicates come first, the oldest at the top. Until one is settled, rescuers see both sides of it.
    Keeping one registration closes its rivals.
  </p>
  @if(disputes.isEmpty())
    <p class="empty">There are no rival claims and no conflicts.</p>
  @else
    @template.tag.table(label = "Disputes", content = @`
      @template.tag.head(List.of("Beacon", "Country", "To settle", "Since"))
      <tbody>
        @for(var line : disputes)
          !{var dispute = line.listed();}
          <tr>
            <th scope="row">
              <a class="nowrap" href="${DisputePages.href(dispute.beacon())}">@template.tag.hexId(dispute.beacon())</a>
            </th>
            <td>${FieldType.COUNTRY.show("" + dispute.country(), page.language())}</td>
            <td>
              @for(var rival : line.dispute().rivals())
                <div class="rival-line">
                  <span>
                    @template.tag.badge(
                        line.dispute().challengers().contains(rival) ? "warning" : "success",
                        line.dispute().label(rival))
                    ${rival.get(Field.OWNER_NAME)} · ${rival.get(Field.PHONE1)}
                  </span>
                  @template.admin.keepRival(page, line.dispute(), rival)
                </div>
              @endfor
              @template.admin.dismissClaims(page, line.dispute())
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
