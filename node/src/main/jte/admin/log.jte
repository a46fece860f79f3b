<%-- The frame of a log: its filter, its table and the way to older lines. --%>
@param org.openibrd.web.Page page
@param org.openibrd.journal.LogPage<?> log
@param String scope
@param gg.jte.Content table
!{var query = page.request().query();}
@template.admin.frame(page = page, title = "Logs", topic = "logs", content = @`
  <h1>Logs</h1>
  @template.tag.tabs(page, "Logs", java.util.List.of(
      "/admin/logs/access", "Access", "/admin/logs/query", "Queries", "/admin/logs/changes", "Changes",
      "/admin/logs/mail", "Mail", "/admin/logs/soap", "SOAP"))
  <form class="finder wide" method="get" role="search">
    @template.tag.input(name = "who", label = "Who", value = query.get("who"), verbatim = true)
    @template.tag.input(name = "q", label = "Containing", value = query.get("q"), verbatim = true)
    @template.tag.input(name = "from", label = "From", value = query.get("from"))
    @template.tag.input(name = "until", label = "Until", value = query.get("until"))
    <button>Search</button>
  </form>
  <p class="hint">${scope}, the newest first. Times are UTC, as YYYY-MM-DD or YYYY-MM-DD HH:MM.</p>
  @if(log.lines().isEmpty())
    <p class="empty">No line matches.</p>
  @else
    @template.tag.table(label = "Log", content = table)
  @endif
  <p class="pagination">
    @if(!query.get("after").isEmpty())<a class="button" href="${page.with("after", "")}">Newest</a>@endif
    @if(!log.next().isEmpty())<a class="button" rel="next" href="${page.with("after", log.next())}">Older</a>@endif
  </p>
`)
