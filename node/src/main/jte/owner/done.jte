@import org.openibrd.text.Banner
@param org.openibrd.web.Page page
@param Banner outcome
@template.layout(page = page, title = outcome.title(), width = "narrow", content = @`
  <h1>${outcome.title()}</h1>
  <p class="lead">${outcome.text()}</p>
  <p><a class="button" href="/">${page.say("page.menu.home")}</a></p>
`)
