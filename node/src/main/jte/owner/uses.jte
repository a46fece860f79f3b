@import org.openibrd.registry.Use
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration own
@template.layout(page = page, title = page.say("use.title"), width = "narrow",
    topic = Target.topic(page.request(), "edit"), content = @`
  @template.owner.head(page, own.hexId(), page.say("use.title"))
  <p>${page.say("use.text")}</p>
  @for(Use use : own.uses())
    !{var text = use.describe(page.language());}
    <form class="card" method="post" action="${page.request().path()}">
      <h2>${text.title()}</h2>
      @template.tag.csrf(page)
      @template.owner.lines(text.lines())
      <p class="actions"><button name="remove" value="${use.id()}">${page.say("input.remove")}</button></p>
    </form>
  @endfor
  <form class="card" method="get" action="${page.request().path()}">
    <h2>${page.say("use.add")}</h2>
    <fieldset>
      <legend>${page.say("use.where")}</legend>
      @for(var environment : Use.Environment.values())
        @template.tag.checkbox(type = "radio", name = Use.ENVIRONMENT, value = environment.code(),
            label = environment.label(page.language()), required = true)
      @endfor
    </fieldset>
    <p class="actions">
      <button class="primary">${page.say("use.next")}</button>
      <a href="${Target.home(page.request(), own.hexId())}">${page.say("input.back")}</a>
    </p>
  </form>
`)
