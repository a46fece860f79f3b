<%-- What each step of a sign-in hands on to the next. --%>
@param org.openibrd.web.Page page
@param String ticket
@param String next
@template.tag.csrf(page)
<input type="hidden" name="ticket" value="${ticket}">
<input type="hidden" name="next" value="${next}">
<input type="hidden" name="held" value="${page.request().form().get("held")}">
