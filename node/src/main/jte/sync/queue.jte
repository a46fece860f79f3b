@import java.time.Duration
@import java.time.Instant
@import org.openibrd.web.Formats
@param org.openibrd.web.Page page
@param org.openibrd.sites.Overview overview
@param java.util.List<org.openibrd.web.sync.SyncQueuePages.PeerQueue> queues
@param Instant now
@template.layout(page = page, title = "Sync queue", content = @`
  <div class="page-head">
    <h1>Sync queue</h1>
    <p class="actions"><a class="button" href="/sync">Refresh</a></p>
  </div>
  <dl class="stats">
    <div><dt>This site</dt><dd>${overview.site()}</dd></div>
    <div><dt>Acting master</dt><dd>${overview.master()}</dd></div>
    <div><dt>Peers reachable</dt><dd>${overview.peers().stream().filter(row -> row.reachable()).count()} of ${overview.peers().size()}</dd></div>
  </dl>
  @if(overview.peers().isEmpty())
    <p class="empty">This site is alone. To add another, run <code>ibrd site invite</code>.</p>
  @else
    @template.tag.table(label = "Peers", content = @`
      <thead>
        <tr>
          <th scope="col">Peer</th><th scope="col">State</th><th scope="col" class="number">To send</th>
          <th scope="col">Oldest</th><th scope="col" class="number">To fetch</th><th scope="col">Last heard</th><th scope="col">Last error</th>
        </tr>
      </thead>
      <tbody>
        @for(var row : overview.peers())
          <tr>
            <th scope="row">${row.site().name()}</th>
            <td><span class="badge ${row.reachable() ? "success" : "danger"}">${row.reachable() ? "Reachable" : "Unreachable"}</span></td>
            <td class="number">${Formats.number(row.pending())}</td>
            <td class="nowrap">${row.oldest().map(at -> Formats.span(Duration.between(at, now))).orElse("")}</td>
            <td class="number">${Formats.number(row.behind())}</td>
            <td>@if(row.peer().heardAt() == 0)Never@else@template.tag.time(at = Instant.ofEpochMilli(row.peer().heardAt()), seconds = true)@endif</td>
            <td>${row.peer().error()}</td>
          </tr>
        @endfor
      </tbody>
    `)
    @if(queues.isEmpty())
      <p class="empty">Nothing is waiting: every peer holds all of this site’s changes.</p>
    @endif
  @endif
  @for(var queue : queues)
    <h2>Waiting for ${queue.row().site().name()}</h2>
    @template.tag.table(label = "Changes waiting for " + queue.row().site().name(), content = @`
      <thead><tr><th scope="col">Made</th><th scope="col">At site</th><th scope="col">By</th><th scope="col">Change</th><th scope="col">Object</th></tr></thead>
      <tbody>
        @for(var change : queue.head())
          <tr>
            <td>@template.tag.time(at = change.at(), seconds = true)</td>
            <td>${change.stamp().site()}</td>
            <td>${change.author().who()}</td>
            <td>${change.action()}</td>
            <td>${change.object().type()} <code>${org.openibrd.text.PlainText.line(change.object().key(), 40)}</code></td>
          </tr>
        @endfor
      </tbody>
    `)
    @if(queue.row().pending() > queue.head().size())
      <p class="hint">And ${Formats.number(queue.row().pending() - queue.head().size())} more.</p>
    @endif
  @endfor
`)
