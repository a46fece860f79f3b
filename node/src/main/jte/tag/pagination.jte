<%-- Pages are numbered from 1, in the query's value "page". --%>
@param org.openibrd.web.Page page
@param long current
@param long last
@if(last > 1)
  <nav class="pagination" aria-label="${page.say("page.paging")}">
    @if(current > 1)
      <a class="button" rel="prev" href="${page.with("page", current - 1)}">${page.say("page.paging.previous")}</a>
    @endif
    <span>${page.say("page.paging.place", current, last)}</span>
    @if(current < last)
      <a class="button" rel="next" href="${page.with("page", current + 1)}">${page.say("page.paging.next")}</a>
    @endif
  </nav>
@endif
