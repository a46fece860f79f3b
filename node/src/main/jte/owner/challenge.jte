@import org.openibrd.beacon.HexId
@import org.openibrd.registry.Field
@param org.openibrd.web.Page page
@param HexId id
@param String question
@template.layout(page = page, title = page.say("owner.recover"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("owner.recover")}</h1>
  <form class="card" method="post" action="/recover">
    @template.tag.csrf(page)
    <input type="hidden" name="hex" value="${id.digits()}">
    <input type="hidden" name="email" value="${page.request().form().get("email")}">
    @if(page.request().form().get("email").isBlank())<p>${page.say("owner.recover.hidden")}</p>@endif
    @template.tag.input(
        name = "answer",
        label = question.isEmpty() ? Field.CHALLENGE_RESPONSE.label(page.language()) : question,
        hint = page.say("owner.password.answer"),
        required = true,
        autofocus = true,
        verbatim = true,
        autocomplete = "off")
    @template.owner.submit(page, page.say("owner.continue"), "/sign-in")
  </form>
`)
