<%-- Mail scanners follow links, so only a press of a button answers. --%>
@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.registry.ShownField
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration own
@param org.openibrd.registry.Section contact
@template.layout(page = page, title = page.say("contact.question"), width = "narrow", topic = "edit", content = @`
  <h1>${page.say("contact.question")}</h1>
  <form class="card" method="post" action="${page.request().path()}">
    @template.tag.csrf(page)
    <input type="hidden" name="t" value="${page.request().query().get("t")}">
    <p>${page.say("contact.question.text", own.get(Field.OWNER_NAME))}</p>
    <h2><bdi>${own.get(contact.nameField())}</bdi></h2>
    <ul>
      @for(ShownField shown : ShownField.of(own, contact, page.language()))
        @if(shown.field().type() == FieldType.PHONE)<li>${shown.value()}</li>@endif
      @endfor
    </ul>
    <p>${page.say("contact.question.wrong")}</p>
    <p class="actions">
      <button class="primary" name="answer" value="confirmed">${page.say("contact.confirm")}</button>
      <button name="answer" value="declined">${page.say("contact.decline")}</button>
    </p>
  </form>
`)
