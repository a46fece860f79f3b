@import java.util.List
@import org.openibrd.owners.ConfirmationPolicy
@import org.openibrd.owners.ConfirmationRuns
@import org.openibrd.owners.Confirmations
@import org.openibrd.text.Formats
@import org.openibrd.web.Links
@param org.openibrd.web.Page page
@param ConfirmationRuns.Status status
@param String days
@param String seen
@param ConfirmationRuns.Preview preview
@template.admin.frame(page = page, title = "Confirmation requests", content = @`
  <h1>Confirmation requests</h1>
  <p class="lead">Once a day, the acting master asks owners to confirm registrations that are two years old.</p>
  <div class="cards">
    <section class="card">
      <h2>The run</h2>
      <p>
        The acting master is ${status.here() ? "this site" : status.master()}.
        @if(status.lastEnded().isPresent())
          The last run at this site ended at @template.tag.time(status.lastEnded().get()).
        @else
          No run has ended at this site.
        @endif
      </p>
      @if(status.here())
        @if(status.pending())
          <p><span class="badge warning">Running or waiting</span></p>
        @else
          <div class="actions">@template.admin.button(page, "/admin/confirmations/start", "Run now")</div>
        @endif
        <p class="hint">
          A run waits until this site has been the master for 30 minutes. It also waits while the site is cut off or
          behind, while its clock is in doubt, and while much mail is queued.
        </p>
      @endif
    </section>
    <form class="card" method="post" action="/admin/confirmations">
      <h2>Lead time</h2>
      @template.tag.csrf(page)
      <input type="hidden" name="seen" value="${seen}">
      @template.tag.input(
          name = "days", label = "Days before the two years end", value = days, required = true, inputmode = "numeric",
          autocomplete = "off", hint = "From 0 to " + ConfirmationPolicy.MOST_DAYS + ". It is the same at every site.")
      <p class="actions"><button class="primary">Save</button></p>
    </form>
  </div>
  <h2>Who would be asked now</h2>
  <p>Registrations read: ${Formats.number(preview.read())}. Due: ${preview.due().size()}.</p>
  @if(!preview.due().isEmpty())
    @template.tag.table(label = "Who would be asked now", content = @`
      @template.tag.head(List.of("Hex ID", "Last changed or confirmed", "Two years end"))
      <tbody>
        @for(var due : preview.due())
          <tr>
            <th scope="row"><a href="${Links.beacon(due.hexId())}">@template.tag.hexId(due.hexId())</a></th>
            <td>@template.tag.time(due.touched())</td>
            <td>@template.tag.time(Confirmations.nextDue(due))</td>
          </tr>
        @endfor
      </tbody>
    `)
  @endif
  <p class="actions">
    @if(!preview.next().isEmpty())
      <a class="button" rel="next" href="/admin/confirmations?after=${preview.next()}">Read on</a>
    @endif
    <a href="/admin/countries">Turn requests off for a country</a>
    <a href="/reports">Requests and answers so far</a>
  </p>
`)
