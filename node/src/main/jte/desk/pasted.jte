<%-- The site keeps no alert, so a download is sent the text that led to this page. --%>
@param org.openibrd.web.Page page
@template.tag.csrf(page)
<input type="hidden" name="alert" value="${org.openibrd.web.desk.SheetDownloads.pasted(page.request())}">
