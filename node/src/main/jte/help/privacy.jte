@param org.openibrd.web.Page page
@template.layout(page = page, title = page.say("page.menu.privacy"), content = @`
  <article class="prose">
    <h1>${page.say("page.menu.privacy")}</h1>
    @template.help.ownText(page, org.openibrd.sites.profile.ProfileField.PRIVACY)
    @for(String part : java.util.List.of("held", "readers", "copies", "logs", "rights"))
      <h2>${page.say("about.privacy." + part)}</h2>
      <p>${page.say("about.privacy." + part + ".text")}</p>
    @endfor
    <p class="actions"><a class="button" href="/contact">${page.say("page.menu.contact")}</a></p>
  </article>
`)
