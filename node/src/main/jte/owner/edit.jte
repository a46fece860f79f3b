@import org.openibrd.web.owner.RecordForm
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param RecordForm form
@param boolean unsaved
@template.layout(page = page, title = page.say("owner.edit"), languages = false,
    topic = Target.topic(page.request(), "edit"), content = @`
  <div class="record-form">
    @template.owner.head(page, form.id(), page.say("owner.edit"))
    @if(unsaved)
      <div class="banner warning" role="status"><strong>${page.say("steps.unsaved")}</strong></div>
    @endif
    @template.owner.answers(page, form)
    <form method="post" action="${page.request().path()}">
      @template.owner.carried(page, form, true)
      <p class="actions">
        <%-- Staff go on without a change, to set the owner's password. --%>
        @if(unsaved || Target.isStaff(page.request()))
          <button class="primary" name="step" value="check">${page.say("steps.unsaved.check")}</button>
        @endif
        <button class="plain" name="step" value="cancel">${page.say("page.cancel")}</button>
      </p>
      @template.owner.languages(page, "answers")
    </form>
  </div>
`)
