<%-- What each step of a sign-in hands on to the next. --%>
@param org.openibrd.web.Page page
@param String ticket
@template.tag.csrf(page)
<input type="hidden" name="ticket" value="${ticket}">
<input type="hidden" name="next" value="${page.request().form().get("next")}">
<input type="hidden" name="held" value="${page.request().form().get("held")}">
