@import java.util.List
@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.web.admin.DisputePages
@param org.openibrd.web.Page page
@param List<DisputePages.Line> disputes
@param int current
@param long last
@template.layout(page = page, title = page.say("provider.disputes"), content = @`
  <h1>${page.say("provider.disputes")}</h1>
  <p class="lead">${page.say("provider.disputes.lead")}</p>
  @if(disputes.isEmpty())
    <p class="empty">${page.say("provider.disputes.none")}</p>
  @else
    @template.tag.table(label = page.say("provider.disputes"), content = @`
      @template.tag.head(List.of(
          page.say("provider.disputes.beacon"),
          page.say("provider.disputes.country"),
          page.say("provider.disputes.what"),
          page.say("provider.disputes.since")))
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
                        page.say("provider.dispute." + line.dispute().label(rival)))
                    ${rival.get(Field.OWNER_NAME)} · ${rival.get(Field.PHONE1)}
                  </span>
                  @template.admin.keepRival(page, line.dispute(), rival)
                </div>
              @endfor
              @template.admin.dismissClaims(page, line.dispute())
              !{var conflicts = dispute.conflicts();}
              @if(conflicts > 0)
                <span class="badge warning">
                  ${page.say(conflicts == 1 ? "provider.disputes.conflict" : "provider.disputes.conflicts", conflicts)}
                </span>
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
