<%-- Goes first in every form that is posted. --%>
@param org.openibrd.web.Page page
<input type="hidden" name="csrf" value="${page.csrf()}">
@if(page.isSignedIn())<input type="hidden" name="signedInAs" value="${page.author()}">@endif
