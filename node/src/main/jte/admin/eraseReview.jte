@import org.openibrd.registry.Registration
@import org.openibrd.upkeep.retention.Erasures
@param org.openibrd.web.Page page
@param Erasures.Plan plan
@template.admin.frame(page = page, title = "Confirm the erasure", content = @`
  <h1>Confirm the erasure for @template.tag.hexId(plan.id())</h1>
  <form method="post" action="/admin/erase" class="card">
    @template.tag.csrf(page)
    <input type="hidden" name="id" value="${plan.id().digits()}">
    <p>This will go from every site, for good: <strong>${plan.summary()}</strong>.</p>
    <ul>
      @for(Registration one : plan.registrations())
        <li>${Erasures.describe(one)}<input type="hidden" name="key" value="${one.key().toString()}"></li>
      @endfor
    </ul>
    @if(plan.left() == 0)
      <div class="banner warning">
        <strong>If this beacon goes off afterwards, rescuers will find nobody to call.</strong>
      </div>
    @else
      <p>Other registrations of this beacon, which stay: ${plan.left()}.</p>
    @endif
    <p class="muted">Backups and log archives that have already been written are not changed.</p>
    @template.tag.input(
        name = "confirm", label = "Type the hex ID to confirm", required = true, verbatim = true, autocomplete = "off")
    <div class="actions"><button class="danger">Erase for good</button><a href="/admin/erase">Cancel</a></div>
  </form>
`)
