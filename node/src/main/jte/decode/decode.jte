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
  <div lang="en">
    <h1>Decode a beacon</h1>
    <form class="card" action="/decode">
      @template.tag.input(
          name = "hex",
          label = "Hex ID or beacon message",
          value = typed,
          error = error,
          hint = "An ID of 15 or 23 digits, or a message of 22, 28, 30, 36, 51 or 63."
              + " Spaces and letter case do not matter.",
          required = true,
          autofocus = typed.isEmpty(),
          verbatim = true,
          autocomplete = "off",
          css = "mono")
      <div class="actions">
        <button class="primary">Decode</button>
        !{var meant = HexId.suggest(typed);}
        @if(meant.isPresent())
          <a href="/decode?hex=${meant.get().digits()}">Decode ${meant.get().digits()} instead</a>
        @endif
      </div>
    </form>
    @if(explanation.isPresent() && error.isEmpty())
      @template.decode.result(page, explanation.get())
    @else
      <p class="prose">
        A hex ID spells out a beacon's country, type and identity. This page shows which bits mean what. It does not say
        whether the beacon is registered, or to whom.
      </p>
      <h2>Made-up examples</h2>
      <ul>
        @for(var example : examples.entrySet())
          <li><a href="/decode?hex=${example.getValue()}">${example.getKey()}</a></li>
        @endfor
      </ul>
    @endif
  </div>
`)
