<%-- One box that searches the page that it is on. --%>
@param org.openibrd.web.Page page
@param String label
@param String name = "q"
@param String button = "Find"
<form class="finder" method="get" role="search">
  @template.tag.input(name = name, label = label, value = page.request().query().get(name), verbatim = true)
  <button>${button}</button>
</form>
