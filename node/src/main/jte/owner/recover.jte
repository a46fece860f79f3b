@import org.openibrd.http.Params
@import org.openibrd.registry.Field
@param org.openibrd.web.Page page
@param Params typed
@template.layout(page = page, title = page.say("owner.recover"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("owner.recover")}</h1>
  @if(page.may("/account/recover") && !page.may("/account"))
    <p>${page.say("account.recover.offer")} <a href="/account/recover">${page.say("account.recover")}</a></p>
  @endif
  <form class="card" method="post" action="/recover">
    @template.tag.csrf(page)
    <p>${page.say("owner.recover.text")}</p>
    @template.tag.input(
        name = "hex",
        label = Field.HEX_ID.label(page.language()),
        value = typed.get("hex"),
        required = true,
        verbatim = true,
        css = "mono",
        autocomplete = "username")
    @template.tag.input(
        name = "email",
        label = Field.EMAIL.label(page.language()),
        hint = page.say("owner.recover.email"),
        value = typed.get("email"),
        verbatim = true,
        inputmode = "email",
        autocomplete = "email")
    @template.owner.submit(page, page.say("owner.continue"), "/sign-in")
  </form>
  <p class="hint">${page.say("owner.recover.staff")}</p>
`)
