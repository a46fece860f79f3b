@import org.openibrd.web.owner.CredentialInputs
@param org.openibrd.web.Page page
@param CredentialInputs inputs
@param java.util.List<String> questions
@template.layout(page = page, title = page.say("owner.password"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("owner.password")}</h1>
  <form method="post" action="/my/password">
    @template.tag.csrf(page)
    <div class="card">
      @if(inputs == CredentialInputs.REQUIRED)<p>${page.say("account.noPassword")}</p>@endif
      @template.account.present(page, "present")
    </div>
    @template.owner.credentials(page, inputs, questions)
    @template.owner.submit(page, page.say("owner.save"), "/my")
  </form>
`)
