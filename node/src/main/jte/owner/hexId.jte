@import java.util.Map
@import org.openibrd.http.Params
@import org.openibrd.registry.Field
@import org.openibrd.web.owner.RegisterPages
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param Params typed
@param Map<Field, String> given
@param Map<String, String> errors
@template.layout(page = page, title = page.say("page.menu.register"), width = "narrow", languages = false,
    topic = Target.topic(page.request(), "register"), content = @`
  <h1>${page.say("page.menu.register")}</h1>
  <form method="post" action="${RegisterPages.path(page.request())}?page=id" novalidate>
    @template.tag.csrf(page)
    @for(var field : given.entrySet())
      <input type="hidden" name="${field.getKey().id()}" value="${field.getValue()}">
    @endfor
    @if(!Target.isStaff(page.request()))
      <section class="card">
        <h2>${page.say("owner.terms")}</h2>
        @template.owner.terms(page)
        @template.tag.checkbox(
            name = "accept",
            label = page.say("owner.terms.accept"),
            checked = !typed.get("accept").isEmpty(),
            required = true,
            error = errors.getOrDefault("accept", ""))
      </section>
    @endif
    <div class="card">
      @template.tag.input(
          name = "hex",
          label = Field.HEX_ID.label(page.language()),
          hint = page.say("owner.id.hint"),
          value = typed.get("hex"),
          error = errors.getOrDefault("hex", ""),
          required = true,
          verbatim = true,
          css = "mono",
          autocomplete = "off",
          autofocus = errors.containsKey("hex"))
      @if(errors.containsKey("offer"))
        <p>
          <%-- Enter presses a form's first button, and must not take the offer in place of a corrected ID. --%>
          <button hidden></button>
          <button name="offer" value="${errors.get("offer")}">${page.say("owner.id.use", errors.get("offer"))}</button>
        </p>
      @endif
      @template.tag.input(
          name = "checksum",
          label = page.say("owner.id.checksum"),
          hint = page.say("owner.id.checksum.hint"),
          value = typed.get("checksum"),
          error = errors.getOrDefault("checksum", ""),
          verbatim = true,
          css = "mono",
          autocomplete = "off")
      @template.owner.submit(page, page.say("owner.continue"), "/")
    </div>
    @template.owner.languages(page, "language", RegisterPages.path(page.request()))
  </form>
  <p class="hint">${page.say("owner.why")}</p>
`)
