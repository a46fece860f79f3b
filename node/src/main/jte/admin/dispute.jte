@import java.util.List
@import org.openibrd.registry.Field
@import org.openibrd.web.Links
@import org.openibrd.web.admin.FieldComparison
@param org.openibrd.web.Page page
@param org.openibrd.registry.disputes.Dispute dispute
!{String here = org.openibrd.web.admin.DisputePages.href(dispute.beacon());}
@template.layout(page = page, title = "Dispute over " + dispute.beacon().digits(), content = @`
  <div class="page-head">
    <h1>Dispute over @template.tag.hexId(dispute.beacon())</h1>
    <p class="actions">
      <a class="button" href="${Links.beacon(dispute.beacon())}">As rescuers see it</a> <a href="/disputes">Cancel</a>
    </p>
  </div>
  @if(dispute.isSettled())<p class="empty">Nothing about this beacon is in dispute.</p>@endif
  @if(!dispute.rivals().isEmpty())
    <h2>Who holds this ID?</h2>
    <p class="prose">
      Ask each to read out the beacon’s label. Choosing one closes the others, and writes to each owner who gave an
      e-mail address. If two beacons really share this ID, leave both until one is recoded.
    </p>
    @template.tag.table(label = "Rival registrations", content = @`
      <thead>
        <tr>
          <th scope="col">Field</th>
          @for(var rival : dispute.rivals())
            <th scope="col">
              ${dispute.label(rival)} ·
              <a href="${Links.record(rival.key())}/history">history</a>
            </th>
          @endfor
        </tr>
      </thead>
      @template.admin.comparison(page, FieldComparison.ofRivals(dispute.rivals()))
      <tfoot>
        <tr>
          <th scope="row">Settle</th>
          @for(var rival : dispute.rivals())
            <td>@template.admin.keepRival(page, dispute, rival, "primary")</td>
          @endfor
        </tr>
      </tfoot>
    `)
    @template.admin.dismissClaims(page, dispute)
  @endif
  @for(var one : dispute.conflicted())
    <h2>Conflicting edits to the registration of ${one.get(Field.OWNER_NAME)}</h2>
    <p class="prose">
      These were changed at different sites, and neither author saw the other’s change. The
      <a href="${Links.record(one.key())}/history">history</a> says who changed what.
    </p>
    @for(var conflicts : FieldComparison.byGroup(one))
      !{String group = conflicts.getFirst().group();}
      @template.tag.table(label = "Conflict in " + group + " of " + one.get(Field.OWNER_NAME), content = @`
        <thead>
          <tr>
            <th scope="col">Field</th><th scope="col">Shown now</th>
            @for(var conflict : conflicts)
              <th scope="col">
                From site ${conflict.timestamp().site()},
                @template.tag.time(java.time.Instant.ofEpochMilli(conflict.timestamp().time()))
              </th>
            @endfor
          </tr>
        </thead>
        @template.admin.comparison(page, FieldComparison.ofConflicts(one, conflicts))
        <tfoot>
          <tr>
            <th scope="row">Settle</th>
            <td>
              @template.admin.button(
                  page, here + "/choose", "Keep these", "primary",
                  List.of("key", one.key().toString(), "version", one.version(), "group", group))
            </td>
            @for(var conflict : conflicts)
              <td>
                @template.admin.button(
                    page, here + "/choose", "Take these", "primary",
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
