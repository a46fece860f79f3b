@import org.openibrd.web.owner.RecordForm
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param RecordForm form
@template.layout(page = page, title = page.say("owner.edit"), languages = false,
    topic = Target.topic(page.request(), "edit"), content = @`
  <div class="record-form">
    @template.owner.head(page, form.id(), page.say("owner.edit"))
    @template.owner.problems(page, form, true)
    @template.owner.form(page, form, Target.home(page.request(), form.id()))
  </div>
`)
