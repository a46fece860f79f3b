@import org.openibrd.config.Program
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param org.openibrd.text.Banner summary
@param org.openibrd.replication.FederationStatus overview
@param java.util.List<org.openibrd.web.sync.PeerCard> cards
@param org.openibrd.web.sync.SitePicture picture
@param java.util.Optional<org.openibrd.sites.FirstCopy.Progress> copy
@template.sync.frame(page = page, title = "Sync queue", content = @`
  <div id="sync-summary" data-sync-live>
    @template.tag.banner(summary)
    @if(copy.isPresent())
      <p class="card">
        <label for="sync-copy">
          <strong>First copy:</strong> ${Formats.number(copy.get().held())} of ${Formats.number(copy.get().total())}
          changes
        </label>
        <progress id="sync-copy" value="${copy.get().held()}" max="${copy.get().total()}"></progress>
      </p>
    @endif
    <dl class="stats">
      <div><dt>This site</dt><dd>${overview.site()}</dd></div>
      <div><dt>Version</dt><dd>${Program.VERSION}</dd></div>
      <div><dt>Acting master</dt><dd>${overview.master()}</dd></div>
      <div>
        <dt>Peers reachable</dt>
        <dd>${overview.peers().stream().filter(row -> row.reachable()).count()} of ${overview.peers().size()}</dd>
      </div>
    </dl>
    @template.sync.picture(picture = picture)
    @if(cards.isEmpty())
      <p class="empty">
        This site is alone.
        @if(page.may("/sync/sites"))To add another, <a href="/sync/sites">invite it</a>.@endif
      </p>
    @endif
    <div class="cards">
      @for(var card : cards)
        @template.sync.peer(page = page, card = card)
      @endfor
    </div>
    @if(!cards.isEmpty() && cards.stream().allMatch(card -> card.row().pending() == 0))
      <p class="empty">Nothing is waiting: every peer holds all of this site’s changes.</p>
    @endif
    @for(var card : cards)
      @if(!card.head().isEmpty())
        <h2>Waiting for ${card.name()}</h2>
        @template.tag.table(label = "Changes waiting for " + card.name(), content = @`
          <thead>
            <tr>
              <th scope="col">Made</th>
              <th scope="col">At site</th>
              <th scope="col">Change</th>
              <th scope="col">Object</th>
              <th scope="col" class="number">Groups of fields</th>
            </tr>
          </thead>
          <tbody>
            @for(var change : card.head())
              <tr>
                <td>@template.tag.time(at = change.at(), seconds = true)</td>
                <td>${change.timestamp().site()}</td>
                <td>${change.action()}</td>
                <td>@template.sync.object(page = page, object = change.object())</td>
                <td class="number">${change.writes().size()}</td>
              </tr>
            @endfor
          </tbody>
        `)
        @if(card.row().pending() > card.head().size())
          <p class="hint">And ${Formats.number(card.row().pending() - card.head().size())} more.</p>
        @endif
      @endif
    @endfor
  </div>
`)
