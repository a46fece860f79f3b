<%-- Mail scanners follow links, and some run scripts, so only a press of the button confirms. --%>
@import org.openibrd.beacon.HexId
@param org.openibrd.web.Page page
@param HexId id
@template.layout(page = page, title = page.say("owner.confirm.title"), width = "narrow", topic = "edit", content = @`
  <h1>${page.say("owner.confirm.title")}</h1>
  <form class="card" method="post" action="/confirm">
    <h2>@template.tag.hexId(id)</h2>
    <input type="hidden" name="t" value="${page.request().query().get("t")}">
    <p>${page.say("owner.confirm.text")}</p>
    <p class="actions">
      <button class="primary">${page.say("owner.confirm")}</button>
      <a class="button" href="/my/edit">${page.say("owner.edit")}</a>
      <a href="/">${page.say("page.cancel")}</a>
    </p>
  </form>
`)
