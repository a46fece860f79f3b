@param org.openibrd.web.Page page
@param String name
@param String next
@param org.openibrd.web.HeldForm held
@param String error
@template.layout(page = page, title = page.say("page.signIn"), width = "narrow", languages = held.isEmpty(),
    content = @`
  <h1>${page.say("page.signIn")}</h1>
  @if(!error.isEmpty())
    @template.tag.banner(org.openibrd.text.Banner.danger(error))
  @endif
  @if(page.may("/sso"))
    <p>
      <a class="button" href="${org.openibrd.web.SsoPages.href(held.isEmpty() ? next : "")}">${page.say("sso.link")}</a>
    </p>
  @endif
  <form class="card" method="post" action="/sign-in">
    @template.tag.csrf(page)
    <input type="hidden" name="next" value="${next}">
        <input type="hidden" name="held" value="${held.fields().encoded()}">
    @template.tag.input(
        name = "name",
        label = page.say("page.signIn.name"),
        hint = page.say("page.signIn.hint"),
        value = name,
        required = true,
        autocomplete = "username",
        autofocus = name.isEmpty(),
        verbatim = true)
    @template.tag.input(
        name = "password",
        label = page.say("page.signIn.password"),
        type = "password",
        required = true,
        autocomplete = "current-password",
        autofocus = !name.isEmpty())
    <p class="actions">
      <button class="primary">${page.say("page.signIn")}</button>
      @if(page.may("/recover"))
        <a href="/recover">${page.say("page.signIn.recover")}</a>
      @endif
    </p>
  </form>
  @if(page.may("/register"))
    <p>${page.say("page.signIn.new")} <a href="/register">${page.say("page.menu.register")}</a></p>
    <p>${page.say("account.offer")} <a href="/account/new">${page.say("account.new")}</a></p>
  @endif
  <p><a href="/sites">${page.say("sites.link")}</a></p>
`)
