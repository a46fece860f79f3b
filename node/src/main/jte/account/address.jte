@param org.openibrd.web.Page page
@param String email
@param String token
@template.layout(page = page, title = page.say("account.email"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("account.email")}</h1>
  <form class="card" method="post" action="/account/address">
    @template.tag.csrf(page)
    <p class="address">${page.say("account.email.confirm", email)}</p>
    <input type="hidden" name="t" value="${token}">
    @template.owner.submit(page, page.say("owner.save"), "/account")
  </form>
`)
