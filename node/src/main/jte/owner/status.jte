@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.registry.Registration
@import org.openibrd.web.owner.RecordForm
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param Registration current
@param RecordForm form
@param boolean askForBuyer
@template.layout(page = page, title = page.say("owner.status"), width = "narrow",
    topic = Target.topic(page.request(), "edit"), content = @`
  @template.owner.head(page, form.id(), page.say("owner.status"))
  <form class="card" method="post" action="${page.request().path()}">
    @template.owner.carried(page, form)
    @if(askForBuyer)<input type="hidden" name="asked" value="yes">@endif
    <p>${page.say("owner.status.text")}</p>
    @template.tag.select(
        name = Field.STATUS.id(),
        label = form.label(Field.STATUS),
        options = form.options(Field.STATUS),
        value = form.value(Field.STATUS),
        placeholder = page.say("owner.status.normal"))
    @template.tag.textarea(
        name = Field.STATUS_COMMENT.id(),
        label = form.label(Field.STATUS_COMMENT),
        value = form.value(Field.STATUS_COMMENT),
        rows = 2)
    @template.tag.textarea(
        name = Field.BUYER_CONTACT.id(),
        label = form.label(Field.BUYER_CONTACT),
        value = form.value(Field.BUYER_CONTACT),
        rows = 2,
        hint = page.say("owner.status.buyer"),
        warning = askForBuyer ? page.say("owner.status.buyer.ask") : "")
    @template.owner.submit(page, page.say("owner.save"), Target.home(page.request(), form.id()))
  </form>
  @if(current.has(Field.STATUS_DATE))
    <dl class="facts card">
      <dt>${form.label(Field.STATUS_DATE)}</dt>
      <dd>${FieldType.TIME.show(current.get(Field.STATUS_DATE), page.language())}</dd>
      <dt>${form.label(Field.PREVIOUS_STATUS)}</dt>
      <dd>
        ${current.has(Field.PREVIOUS_STATUS)
            ? FieldType.STATUS.show(current.get(Field.PREVIOUS_STATUS), page.language())
            : page.say("owner.status.normal")}
      </dd>
    </dl>
  @endif
`)
