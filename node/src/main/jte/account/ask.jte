<%-- Asks for the address to which a link is mailed. The purpose is "new" or "recover". --%>
@import org.openibrd.registry.Field
@param org.openibrd.web.Page page
@param String purpose
@param String email
@template.layout(page = page, title = page.say("account." + purpose), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("account." + purpose)}</h1>
  <form class="card" method="post" action="/account/${purpose}">
    @template.tag.csrf(page)
    <p>${page.say("account." + purpose + ".text")}</p>
    @template.tag.input(
        name = "email",
        label = Field.EMAIL.label(page.language()),
        value = email,
        required = true,
        verbatim = true,
        inputmode = "email",
        autocomplete = "email")
    @template.owner.submit(page, page.say("account.send"), "/")
  </form>
`)
