@import java.util.List
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param java.util.Optional<org.openibrd.replication.Verifications.Outcome> last
@param Boolean running
@template.sync.frame(page = page, title = "Verify", content = @`
  <p class="prose">
    Once a day this site compares its stored records with each peer’s. A repair merges a record afresh from its history,
    at whichever site is wrong.
  </p>
  <form class="actions" method="post" action="/sync/verify">
    @template.tag.csrf(page)
    <button class="primary">Verify now</button>
    <button name="repair" value="yes">Verify and repair</button>
  </form>
  <div id="sync-verify" data-sync-live>
    @if(running)<p><span class="badge info">Running</span> The outcome will be shown here.</p>@endif
    @if(last.isEmpty())
      <p class="empty">This site has not verified yet.</p>
    @else
      !{var outcome = last.get();}
      <h2>Last run</h2>
      <p>
        It ended at ${Formats.time(java.time.Instant.ofEpochMilli(outcome.at()), true)}, having compared with
        ${outcome.compared().isEmpty() ? "no peer" : String.join(", ", outcome.compared())}.
      </p>
      <dl class="stats">
        <div><dt>Objects</dt><dd>${Formats.number(outcome.objects())}</dd></div>
        <div><dt>Differences left</dt><dd>${Formats.number(outcome.differences())}</dd></div>
        <div><dt>Repaired</dt><dd>${Formats.number(outcome.repaired())}</dd></div>
      </dl>
      @for(var why : outcome.skipped())
        <p class="sync-error">Not compared with ${why}</p>
      @endfor
      @if(!outcome.first().isEmpty())
        @template.tag.table(label = "Differences", content = @`
          @template.tag.head(List.of("Object", "Difference", "Outcome"))
          <tbody>
            @for(var found : outcome.first())
              <tr>
                <td>@template.sync.object(page = page, object = found.object())</td>
                <td>${found.finding()}</td>
                <td>
                  @template.tag.badge(
                      found.repaired() ? "success" : "danger", found.repaired() ? "Repaired" : "Differs")
                </td>
              </tr>
            @endfor
          </tbody>
        `)
        @if(outcome.differences() + outcome.repaired() > outcome.first().size())
          <p class="hint">These are the first. <code>ibrd sync verify</code> names them all.</p>
        @endif
      @endif
    @endif
  </div>
`)
