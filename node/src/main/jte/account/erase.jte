@import org.openibrd.text.Banner
@param org.openibrd.web.Page page
@param org.openibrd.beacon.HexId id
@template.layout(page = page, title = page.say("account.erase"), width = "narrow", topic = "sale", content = @`
  @template.owner.head(page, id, page.say("account.erase"))
  @template.tag.banner(Banner.warning(page.say("account.erase.warning")).saying(page.say("account.erase.instead")))
  <p class="actions">
    <a class="button" href="/my/status">${page.say("owner.status")}</a>
    <a class="button" href="/my/sale">${page.say("owner.sale")}</a>
  </p>
  <form class="card" method="post" action="/my/erase">
    @template.tag.csrf(page)
    <p>${page.say("account.erase.text")} <a href="/my/data">${page.say("account.download")}</a></p>
    @template.account.present(page, "present")
    <p class="actions">
      <button class="danger">${page.say("account.erase.submit")}</button>
      <a href="/my">${page.say("page.cancel")}</a>
    </p>
  </form>
`)
