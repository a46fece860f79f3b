@import java.util.List
@import org.openibrd.upkeep.undo.Effect
@param org.openibrd.web.Page page
@param org.openibrd.http.Params typed
@param java.util.Optional<org.openibrd.web.admin.UndoPages.Report> report
@template.admin.frame(page = page, title = "Undo", content = @`
  <h1>Undo</h1>
  @if(report.isEmpty())
    <p>Revert what one account or one upload did to registrations, at every site. Later edits by others stay.</p>
    <form method="post" action="/admin/undo" class="card">
      @template.tag.csrf(page)
      @template.tag.input(name = "user", label = "Account", value = typed.get("user"), verbatim = true)
      @template.tag.input(
          name = "since", label = "Since", value = typed.get("since"), hint = "In UTC, as 2031-05-17 09:30")
      @template.tag.input(name = "upload", label = "Or an upload’s ID", value = typed.get("upload"), verbatim = true)
      <div class="actions"><button class="primary">Preview</button></div>
    </form>
  @else
    !{var shown = report.get(); var totals = shown.totals();}
    <h2>${shown.preview() ? "Preview: nothing has changed yet" : "Done"}</h2>
    <p>The changes of ${shown.selected()}.</p>
    <dl class="stats">
      @for(Effect.Kind kind : Effect.Kind.values())
        <div><dt>${kind.label()}</dt><dd>${totals.of(kind)}</dd></div>
      @endfor
    </dl>
    @if(shown.preview())
      <form method="post" action="/admin/undo" class="actions">
        @template.tag.csrf(page)
        @for(String name : List.of("user", "since", "upload"))
          <input type="hidden" name="${name}" value="${typed.get(name)}">
        @endfor
        <button class="danger" name="confirm" value="yes">Undo these changes</button><a href="/admin/undo">Cancel</a>
      </form>
    @endif
    @for(List<Effect> effects : List.of(shown.leftToYou(), shown.automatic()))
      @if(!effects.isEmpty())
        !{String heading = effects.getFirst().kind().isAutomatic() ? "Changes" : "Left to you";}
        <h2>${heading}</h2>
        @template.tag.table(label = heading, content = @`
          @template.tag.head(List.of("Step", "Of", "What"))
          <tbody>
            @for(Effect effect : effects)
              <tr><td>${effect.kind().label()}</td><td>${effect.subject()}</td><td>${effect.text()}</td></tr>
            @endfor
          </tbody>
        `)
      @endif
    @endfor
    @if(shown.isCutShort())
      <p class="hint">The list is cut short here. <code>ibrd undo --dry-run</code> prints all of it.</p>
    @endif
  @endif
`)
