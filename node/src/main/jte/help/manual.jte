@param org.openibrd.web.Page page
@param org.openibrd.web.help.ManualPage manual
@template.layout(page = page, title = manual.title(), content = @`
  <%-- The HTML is made from the program's own files, never from a user's text. --%>
  <article class="prose manual" lang="en">$unsafe{manual.html()}</article>
`)
