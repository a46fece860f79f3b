<%-- What the sync pages share. On a live page, each element with an id and data-sync-live keeps itself up to date. --%>
@param org.openibrd.web.Page page
@param String title
@param gg.jte.Content content
@param boolean live = true
@template.layout(page = page, title = title, content = @`
  <div class="page-head">
    <h1>${title}</h1>
    @if(live)
      <div class="actions">
        <span id="sync-stale" class="badge danger" role="status" hidden></span>
        <label id="sync-follow" class="choice" hidden><input type="checkbox" checked> Update by itself</label>
        <a class="button small" href="${page.request().target()}">Refresh</a>
      </div>
    @endif
  </div>
  @template.tag.tabs(page = page, label = "Sync", links = java.util.List.of(
      "/sync", "Queue", "/sync/sites", "Sites", "/sync/secret", "Secret", "/sync/verify", "Verify",
      "/sync/set-aside", "Quarantine", "/sync/log", "SOAP log",
      "/disputes", "Conflicts and claims"))
  ${content}
`)
