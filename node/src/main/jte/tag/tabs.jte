<%-- Links between the pages of one section: addresses and labels in turn.
     Those that the actor may not use are left out. --%>
@param org.openibrd.web.Page page
@param String label
@param java.util.List<String> links
<nav class="tabs" aria-label="${label}">
  @for(int i = 0; i < links.size(); i += 2)
    @if(page.may(links.get(i)))
      <a href="${links.get(i)}"
          aria-current="${links.get(i).equals(page.nearest(links)) ? "page" : null}">${links.get(i + 1)}</a>
    @endif
  @endfor
</nav>
