@import org.openibrd.registry.Field
@param org.openibrd.web.Page page
@param String hexId
@template.layout(page = page, title = page.say("account.add"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("account.add")}</h1>
  <form class="card" method="post" action="/account/add">
    @template.tag.csrf(page)
    @template.tag.input(
        name = "hex",
        label = Field.HEX_ID.label(page.language()),
        hint = page.say("owner.id.hint"),
        value = hexId,
        required = true,
        verbatim = true,
        css = "mono",
        autocomplete = "username")
    @template.tag.input(
        name = "password",
        label = page.say("account.add.password"),
        type = "password",
        required = true,
        autocomplete = "current-password")
    @template.owner.submit(page, page.say("account.add.submit"), "/account")
  </form>
  <p><a href="/recover">${page.say("page.signIn.recover")}</a> ${page.say("account.add.recover")}</p>
`)
