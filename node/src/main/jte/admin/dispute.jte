@import java.util.List
@import org.openibrd.registry.Field
@import org.openibrd.web.Links
@import org.openibrd.web.admin.FieldComparison
@param org.openibrd.web.Page page
@param org.openibrd.registry.disputes.Dispute dispute
!{String here = org.openibrd.web.admin.DisputePages.href(dispute.beacon());}
@template.layout(page = page, title = page.say("provider.dispute") + " " + dispute.beacon().digits(), content = @`
  <div class="page-head">
    <h1>${page.say("provider.dispute")} @template.tag.hexId(dispute.beacon())</h1>
    <p class="actions">
      <a class="button" href="${Links.beacon(dispute.beacon())}">${page.say("provider.dispute.sheet")}</a>
      <a href="/disputes">${page.say("page.cancel")}</a>
    </p>
  </div>
  @if(dispute.isSettled())<p class="empty">${page.say("provider.dispute.none")}</p>@endif
  @if(!dispute.rivals().isEmpty())
    <h2>${page.say("provider.dispute.who")}</h2>
    <p class="prose">${page.say("provider.dispute.who.text")}</p>
    @template.tag.table(label = page.say("provider.dispute.rivals"), content = @`
      <thead>
        <tr>
          <th scope="col">${page.say("history.field")}</th>
          @for(var rival : dispute.rivals())
            <th scope="col">
              ${page.say("provider.dispute." + dispute.label(rival))} ·
              <a href="${Links.record(rival.key())}/history">${page.say("provider.dispute.history")}</a>
            </th>
          @endfor
        </tr>
      </thead>
      @template.admin.comparison(page, FieldComparison.ofRivals(dispute.rivals(), page.language()))
      <tfoot>
        <tr>
          <th scope="row">${page.say("provider.dispute.settle")}</th>
          @for(var rival : dispute.rivals())
            <td>@template.admin.keepRival(page, dispute, rival, "primary")</td>
          @endfor
        </tr>
      </tfoot>
    `)
    @template.admin.dismissClaims(page, dispute)
  @endif
  @for(var one : dispute.conflicted())
    <h2>${page.say("provider.dispute.edits", one.get(Field.OWNER_NAME))}</h2>
    <p class="prose">
      ${page.say("provider.dispute.edits.text")}
      <a href="${Links.record(one.key())}/history">${page.say("provider.dispute.edits.history")}</a>
    </p>
    @for(var conflicts : FieldComparison.byGroup(one))
      !{String group = conflicts.getFirst().group();}
      !{String label = page.say("provider.dispute.conflict", group, one.get(Field.OWNER_NAME));}
      @template.tag.table(label = label, content = @`
        <thead>
          <tr>
            <th scope="col">${page.say("history.field")}</th>
            <th scope="col">${page.say("provider.dispute.shown")}</th>
            @for(var conflict : conflicts)
              <th scope="col">
                ${page.say("provider.dispute.from", conflict.timestamp().site())}
                @template.tag.time(java.time.Instant.ofEpochMilli(conflict.timestamp().time()))
              </th>
            @endfor
          </tr>
        </thead>
        @template.admin.comparison(page, FieldComparison.ofConflicts(one, conflicts, page.language()))
        <tfoot>
          <tr>
            <th scope="row">${page.say("provider.dispute.settle")}</th>
            <td>
              @template.admin.button(
                  page, here + "/choose", page.say("provider.dispute.keepThese"), "primary",
                  List.of("key", one.key().toString(), "version", one.version(), "group", group))
            </td>
            @for(var conflict : conflicts)
              <td>
                @template.admin.button(
                    page, here + "/choose", page.say("provider.dispute.takeThese"), "primary",
                    List.of("key", one.key().toString(), "version", one.version(), "group", group,
                        "take", Long.toHexString(conflict.timestamp().id())))
              </td>
            @endfor
          </tr>
        </tfoot>
      `)
    @endfor
  @endfor
`)
