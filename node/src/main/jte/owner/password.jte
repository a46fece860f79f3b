@import org.openibrd.web.owner.CredentialInputs
@param org.openibrd.web.Page page
@template.layout(page = page, title = page.say("owner.password"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("owner.password")}</h1>
  <form method="post" action="/my/password">
    @template.tag.csrf(page)
    <div class="card">
      @template.tag.input(
          name = "present",
          label = page.say("owner.password.present"),
          type = "password",
          required = true,
          autocomplete = "current-password")
    </div>
    @template.owner.credentials(page, CredentialInputs.OPTIONAL)
    @template.owner.submit(page, page.say("owner.save"), "/my")
  </form>
`)
