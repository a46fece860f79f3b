@param org.openibrd.web.Page page
@param String ticket
@param String next
@template.layout(page = page, title = page.say("factor.title"), width = "narrow", languages = false, content = @`
  <h1>${page.say("factor.title")}</h1>
  <form class="card" method="post" action="/sign-in/code">
    @template.signin.carried(page, ticket, next)
    @template.signin.codeInput(page, true)
    <p class="actions"><button class="primary">${page.say("page.signIn")}</button></p>
  </form>
  <p class="hint">${page.say("factor.lost")} <a href="/contact">${page.say("page.menu.contact")}</a></p>
`)
