@param org.openibrd.web.Page page
@param String title
@param String message
@template.layout(page = page, title = title, width = "narrow", content = @`
  <h1>${title}</h1>
  <p class="lead">${message}</p>
  <p><a class="button" href="/">${page.say("page.menu.home")}</a></p>
`)
