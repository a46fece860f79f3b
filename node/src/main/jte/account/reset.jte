@param org.openibrd.web.Page page
@param String email
@param String token
@param boolean takesCode
@template.layout(page = page, title = page.say("account.reset"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("account.reset")}</h1>
  <form class="card" method="post" action="/account/reset">
    @template.tag.csrf(page)
    <p class="address">${page.say("account.reset.text", email)}</p>
    <input type="hidden" name="t" value="${token}">
    <input hidden aria-hidden="true" autocomplete="username" value="${email}">
    @template.owner.newPassword(page, true)
    @if(takesCode)@template.signin.codeInput(page)@endif
    @template.owner.submit(page, page.say("owner.save"), "/")
  </form>
`)
