@import org.openibrd.web.owner.RecordForm
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param RecordForm form
@template.layout(page = page, title = page.say("page.menu.register"), languages = false,
    topic = Target.topic(page.request(), "register"), content = @`
  <div class="record-form">
    <h1>${page.say("page.menu.register")}</h1>
    @template.owner.steps(page, 2)
    @template.owner.problems(page, form, true)
    @template.owner.decoded(page, form.beacon())
    @template.owner.form(page, form, "/")
  </div>
`)
