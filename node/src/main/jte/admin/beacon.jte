@import org.openibrd.registry.RegistrationState
@import java.util.List
@import org.openibrd.registry.Field
@import org.openibrd.registry.Registration
@import org.openibrd.owners.ReturnedRequests
@import org.openibrd.web.Links
@import org.openibrd.web.admin.BeaconAdminPages
@import org.openibrd.web.admin.DisputePages
@param org.openibrd.web.Page page
@param org.openibrd.beacon.HexId id
@param List<Registration> registrations
@param boolean disputed
@param boolean locked
@template.admin.frame(page = page, title = "Registrations of " + id.digits(), topic = "history", content = @`
  <div class="page-head">
    <h1>Registrations of @template.tag.hexId(id)</h1>
    <div class="actions">
      @if(disputed)<a class="button primary" href="${DisputePages.href(id)}">Settle its dispute</a>@endif
      @if(locked)
        @template.admin.button(
            page, "/admin/locks", "Unlock its owner’s sign-in", null, List.of("subject", id.digits()))
      @endif
      <a class="button" href="${Links.beacon(id)}">As rescuers see it</a>
    </div>
  </div>
  @if(registrations.isEmpty())<p class="empty">This site holds no registration of this ID, open or closed.</p>@endif
  <div class="cards halves">
    @for(Registration one : registrations)
      <section class="card">
        <h2>${one.get(Field.OWNER_NAME)} @template.admin.state(page, one.state())</h2>
        <dl class="facts">
          @for(Field field : List.of(
              Field.VEHICLE_NAME, Field.EMAIL, Field.STATUS, Field.INITIAL_DATE,
              Field.LAST_EDIT_DATE, Field.CONFIRMATION_STATUS, Field.CONFIRM_PRINT_DATE))
            @if(one.has(field))
              <dt>${field.label(page.language())}</dt><dd>${field.type().show(one.get(field), page.language())}</dd>
            @endif
          @endfor
        </dl>
        <div class="actions">
          <a class="button" href="${Links.record(one.key())}/history">History</a>
          @if(ReturnedRequests.awaitsAnswer(one))
            @template.admin.button(page, BeaconAdminPages.action(one, "undeliverable"), "Mark undeliverable")
          @endif
          @if(one.state() == RegistrationState.CLOSED)
            @template.admin.button(page, BeaconAdminPages.action(one, "reopen"), "Reopen")
          @endif
        </div>
      </section>
    @endfor
  </div>
`)
