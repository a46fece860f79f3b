@import java.util.Map
@import java.util.Optional
@import org.openibrd.beacon.HexId
@import org.openibrd.web.decode.Explanation
@param org.openibrd.web.Page page
@param String typed
@param Optional<Explanation> explanation
@param Map<String, String> examples
!{String error = explanation.map(Explanation::unreadable).orElse("");}
@template.layout(page = page, title = page.say("page.menu.decode"), content = @`
  <h1>${page.say("decode.title")}</h1>
  <form class="card" action="/decode">
    @template.tag.input(
        name = "hex",
        label = page.say("decode.input"),
        value = typed,
        error = error,
        hint = page.say("decode.input.hint"),
        required = true,
        autofocus = typed.isEmpty(),
        verbatim = true,
        autocomplete = "off",
        css = "mono")
    <div class="actions">
      <button class="primary">${page.say("decode.submit")}</button>
      !{var meant = HexId.suggest(typed);}
      @if(meant.isPresent())
        <a href="/decode?hex=${meant.get().digits()}">${page.say("decode.instead", meant.get().digits())}</a>
      @endif
    </div>
  </form>
  @if(explanation.isPresent() && error.isEmpty())
    @template.decode.result(page, explanation.get())
  @else
    <p class="prose">${page.say("decode.about")}</p>
    <h2>${page.say("decode.examples")}</h2>
    <ul>
      @for(var example : examples.entrySet())
        <li><a href="/decode?hex=${example.getValue()}">${page.say(example.getKey())}</a></li>
      @endfor
    </ul>
  @endif
`)
