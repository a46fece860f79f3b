@import org.openibrd.web.owner.CredentialInputs
@import org.openibrd.web.owner.RecordForm
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param RecordForm form
@param CredentialInputs credentials
@param java.util.List<String> questions
@template.layout(page = page, title = page.say("owner.review"), languages = false,
    topic = Target.topic(page.request(), "register"), content = @`
  <div class="record-form">
    <p class="caption">${page.say("page.menu.register")}<br>@template.tag.hexId(form.id())</p>
    <h1>${page.say("owner.review")}</h1>
    @template.owner.problems(page, form, false)
    @template.owner.answers(page, form)
    <form method="post" action="${page.request().path()}">
      @template.owner.carried(page, form, true)
      @if(credentials == CredentialInputs.NONE)
        <p>${page.say("account.joins")}</p>
      @else
        <input hidden aria-hidden="true" autocomplete="username" value="${form.id().digits()}">
        @template.owner.credentials(page, credentials, questions)
      @endif
      @template.owner.saveOrBack(page, "previous", page.say("steps.back"))
    </form>
  </div>
`)
