@param org.openibrd.web.Page page
@template.layout(page = page, title = page.say("page.landing.title"), content = @`
  <div class="hero">
    <h1>${page.say("page.landing.title")}</h1>
    <p class="lead">${page.say("page.landing.lead")}</p>
  </div>
  <div class="cards">
    <section class="card">
      <h2>${page.say("page.landing.owners")}</h2>
      <p>${page.say("page.landing.owners.text")}</p>
      <p class="actions">
        @if(page.may("/register"))
          <a class="button primary" href="/register">${page.say("page.menu.register")}</a>
        @endif
        <a class="button" href="/sign-in">${page.say("page.landing.update")}</a>
      </p>
      <p>${page.say("account.offer")} <a href="/account/new">${page.say("account.new")}</a></p>
    </section>
    <section class="card">
      <h2>${page.say("page.landing.staff")}</h2>
      <p>${page.say("page.landing.staff.text")}</p>
      <p class="actions"><a class="button" href="/sign-in">${page.say("page.signIn")}</a></p>
    </section>
  </div>
  @template.tag.banner(
      org.openibrd.text.Banner.info(page.say("page.landing.distress")).saying(page.say("page.landing.distress.text")))
  <section class="prose">
    <h2>${page.say("owner.terms")}</h2>
    @template.owner.terms(page)
  </section>
`)
