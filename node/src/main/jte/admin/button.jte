<%-- A button that posts. The values are hidden names and values in turn. --%>
@param org.openibrd.web.Page page
@param String action
@param String label
@param String css = null
@param java.util.List<String> values = java.util.List.of()
<form class="inline" method="post" action="${action}">
  @template.tag.csrf(page)
  @for(int i = 0; i < values.size(); i += 2)
    <input type="hidden" name="${values.get(i)}" value="${values.get(i + 1)}">
  @endfor
  <button class="${css}">${label}</button>
</form>
