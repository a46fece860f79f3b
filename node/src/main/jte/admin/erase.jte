@import org.openibrd.registry.Registration
@param org.openibrd.web.Page page
@param String typed
@param java.util.List<Registration> registrations
@template.admin.frame(page = page, title = "Erase a person’s data", content = @`
  <h1>Erase a person’s data</h1>
  <p>Erasing removes a registration, its history and its SAR notes from every site. It cannot be undone.
    If the person has several beacons, <a href="/search">search for their name</a> and erase each.</p>
  <form method="get" action="/admin/erase" class="finder">
    @template.tag.input(name = "id", label = "Hex ID of the beacon", value = typed, required = true, verbatim = true)
    <button>Find</button>
  </form>
  @if(!registrations.isEmpty())
    <form method="get" action="/admin/erase" class="card">
      <input type="hidden" name="id" value="${typed}">
      <input type="hidden" name="review" value="yes">
      <fieldset>
        <legend>Which registrations are this person’s?</legend>
        @for(Registration one : registrations)
          @template.tag.checkbox(
              name = "key", value = one.key().toString(), label = org.openibrd.upkeep.retention.Erasures.describe(one))
        @endfor
      </fieldset>
      <div class="actions"><button class="primary">See what will go</button></div>
    </form>
  @endif
`)
