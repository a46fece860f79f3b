@import java.util.List
@param org.openibrd.web.Page page
@param List<org.openibrd.ledger.Quarantine.Item> items
@template.sync.frame(page = page, title = "Changes in quarantine", content = @`
  <p class="prose">
    A change that cannot be merged here is kept and passed on, and holds up no other. Its record may be out of date at
    this site. Each is tried again when the site starts, and once a day.
  </p>
  <div id="sync-quarantine" data-sync-live>
    @if(items.isEmpty())
      <p class="empty">No change is in quarantine.</p>
    @else
      <form class="actions" method="post" action="/sync/set-aside">
        @template.tag.csrf(page)
        <button class="primary">Retry</button>
      </form>
      @template.tag.table(label = "Changes in quarantine", content = @`
        @template.tag.head(List.of("Received", "Object", "Reason"))
        <tbody>
          @for(var item : items)
            <tr>
              <td>@template.tag.time(at = item.at(), seconds = true)</td>
              <td>@template.sync.object(page = page, object = item.object())</td>
              <td>${item.reason()}</td>
            </tr>
          @endfor
        </tbody>
      `)
    @endif
  </div>
`)
