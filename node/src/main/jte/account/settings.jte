@param org.openibrd.web.Page page
@param String newAddress
@template.layout(page = page, title = page.say("account.settings"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("account.settings")}</h1>
  <form class="card" method="post" action="/account/password">
    <h2>${page.say("owner.password")}</h2>
    @template.tag.csrf(page)
    @template.account.present(page, "present-password")
    @template.owner.newPassword(page, true)
    <p class="actions"><button>${page.say("owner.password")}</button></p>
  </form>
  <section class="card">
    <h2>${page.say("factor.title")}</h2>
    <p>${page.say("factor.why")}</p>
    <p class="actions"><a class="button" href="/account/second-factor">${page.say("factor.title")}</a></p>
  </section>
  <form class="card" method="post" action="/account/email">
    <h2>${page.say("account.email")}</h2>
    @template.tag.csrf(page)
    @template.tag.input(
        name = "email",
        label = page.say("account.email.new"),
        hint = page.say("account.email.hint"),
        value = newAddress,
        required = true,
        verbatim = true,
        inputmode = "email",
        autocomplete = "email")
    @template.account.present(page, "present-email")
    <p class="actions"><button>${page.say("account.send")}</button></p>
  </form>
  <form class="card" method="post" action="/account/close">
    <h2>${page.say("account.close")}</h2>
    @template.tag.csrf(page)
    <p>${page.say("account.close.text")}</p>
    @template.account.present(page, "present-close")
    <p class="actions"><button class="danger">${page.say("account.close")}</button></p>
  </form>
`)
