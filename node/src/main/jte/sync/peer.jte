@import org.openibrd.text.Formats
@import org.openibrd.web.sync.PeerCard
@param org.openibrd.web.Page page
@param PeerCard card
<section class="card sync-peer">
  <h2>${card.name()} @template.tag.badge(PeerCard.tone(card.row().contact()), card.row().contact().label())</h2>
  <dl class="facts">
    <dt>To send</dt><dd>${Formats.number(card.row().pending())}</dd>
    <dt>Oldest waiting</dt><dd>${card.oldest()}</dd>
    <dt>To fetch</dt><dd>${Formats.number(card.row().behind())}</dd>
    <dt>Last success</dt><dd>${card.lastSuccess()}</dd>
    <dt>Next attempt</dt><dd>${card.nextAttempt()}</dd>
    <dt>Its clock</dt><dd>${card.clock()}</dd>
    <dt>Version</dt><dd>${card.version()}</dd>
  </dl>
  @if(!card.error().isEmpty())
    <p class="sync-error"><strong>Last error:</strong> ${card.error()}</p>
  @endif
  <form class="actions" method="post" action="${card.action(card.row().paused() ? "resume" : "send")}">
    @template.tag.csrf(page)
    @if(card.row().paused())
      <button class="small primary" aria-label="Resume ${card.name()}">Resume</button>
    @else
      <button class="small" aria-label="Send now to ${card.name()}">Send now</button>
      <button class="small" formaction="${card.action("pause")}" aria-label="Pause ${card.name()}">Pause</button>
    @endif
  </form>
</section>
