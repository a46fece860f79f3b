@import org.openibrd.beacon.HexId
@param org.openibrd.web.Page page
@param HexId id
@param String ticket
@param boolean takesCode
@template.layout(page = page, title = page.say("owner.password"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("owner.password")}</h1>
  <form class="card" method="post" action="/reset">
    <h2>@template.tag.hexId(id)</h2>
    @template.tag.csrf(page)
    <input type="hidden" name="t" value="${ticket}">
    <input hidden aria-hidden="true" autocomplete="username" value="${id.digits()}">
    @template.owner.newPassword(page, true)
    @if(takesCode)@template.signin.codeInput(page)@endif
    @template.owner.submit(page, page.say("owner.save"), "/")
  </form>
`)
