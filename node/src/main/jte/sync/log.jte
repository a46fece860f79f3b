@import org.openibrd.soap.PeerClient
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param org.openibrd.journal.LogPage<org.openibrd.journal.Entry> log
@param java.util.Map<String, String> peers
@param String peer
@template.sync.frame(page = page, title = "SOAP log", content = @`
  <p class="prose">The calls that carried changes or failed, newest first. A failure that goes on is listed once.</p>
  <form class="sync-filter" method="get" action="/sync/log">
    @template.tag.select(name = "peer", label = "Peer", options = peers, value = peer, placeholder = "All")
    <button>Show</button>
  </form>
  <div id="sync-log" data-sync-live>
    @if(log.lines().isEmpty())
      <p class="empty">No call is logged.</p>
    @else
      @template.tag.table(label = "Calls", content = @`
        <thead>
          <tr>
            <th scope="col">Time</th><th scope="col">Peer</th><th scope="col">Call</th>
            <th scope="col" class="number">Changes</th>
            <th scope="col" class="number">Took</th>
            <th scope="col">Detail</th>
          </tr>
        </thead>
        <tbody>
          @for(var entry : log.lines())
            <tr>
              <td>@template.tag.time(at = entry.at(), seconds = true)</td>
              <td class="nowrap">${entry.event().startsWith(PeerClient.OUTGOING) ? "To" : "From"} ${entry.who()}</td>
              <td class="nowrap">${entry.event().replace(PeerClient.OUTGOING, "")}</td>
              <td class="number">${Formats.number(entry.records())}</td>
              <td class="number nowrap">${Formats.number(entry.took().toMillis())} ms</td>
              <td>${entry.detail()}</td>
            </tr>
          @endfor
        </tbody>
      `)
    @endif
    @if(!log.next().isEmpty())
      <p class="pagination"><a class="button" rel="next" href="${page.with("after", log.next())}">Older</a></p>
    @endif
  </div>
`)
