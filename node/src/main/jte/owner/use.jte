<%-- The questions about one further use. --%>
@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.registry.Use
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration own
@param Use.Environment environment
@param org.openibrd.web.owner.InputForm form
!{String title = page.say("use.heading." + environment.code());}
@template.layout(page = page, title = title, width = "narrow", topic = Target.topic(page.request(), "edit"),
    languages = false, content = @`
  @template.owner.head(page, own.hexId(), title)
  <form class="card" method="post" action="${page.request().path()}">
    @template.tag.csrf(page)
    <input type="hidden" name="${Use.ENVIRONMENT}" value="${environment.code()}">
    @template.tag.input(name = Use.ACTIVITY, label = page.say("use.activity") + " *", required = true,
        hint = page.say("use.activity." + environment.code()),
        value = form.value(Use.ACTIVITY), error = form.error(Use.ACTIVITY))
    @for(Field field : environment.questions())
      @template.tag.input(name = field.id(), label = field.label(page.language()), autocomplete = "off",
          type = field.type() == FieldType.PHONE ? "tel" : "text",
          value = form.value(field.id()), error = form.error(field.id()))
    @endfor
    @template.tag.textarea(name = Use.DESCRIPTION, label = page.say("use.description"), rows = 3,
        hint = page.say("use.description.hint"),
        value = form.value(Use.DESCRIPTION), error = form.error(Use.DESCRIPTION))
    @template.owner.submit(page, page.say("use.save"), page.request().path())
    @template.owner.languages(page, "language")
  </form>
`)
