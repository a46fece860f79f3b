@import org.openibrd.sites.Rotations
@import org.openibrd.text.Banner
@param org.openibrd.web.Page page
@param Rotations.Status status
@param java.util.List<org.openibrd.sites.Site> sites
@template.sync.frame(page = page, title = "The federation's secret", live = false, content = @`
  @if(status.isDue())
    @template.tag.banner(Banner.danger("Replace the secret now").saying(status.reason()))
  @endif
  @if(!status.held())
    @template.tag.banner(Banner.warning("This site has not yet received the new secret").saying(Rotations.NOT_HELD))
  @endif
  @if(status.outdatedWarning().isPresent())
    @template.tag.banner(Banner.warning("Not every site follows a new secret")
        .saying(status.outdatedWarning().get() + " " + Rotations.OUTDATED_REMEDY))
  @endif
  <form class="card" method="post" action="/sync/secret">
    <h2>Replace the secret</h2>
    @template.tag.csrf(page)
    <p class="prose">
      Every site has this secret, and signs links and codes with it. Replace it when a site has been removed, or when
      a key or a backup has leaked.
      @if(status.last().isPresent())
        It was last replaced at ${status.last().get().site()}, on @template.tag.time(status.last().get().at()).
      @else
        It has never been replaced.
      @endif
    </p>
    <ul class="prose">
      <li>Records, passwords, API tokens and printed proofs stay good.</li>
      <li>Links in letters, handover codes and open invitations stop working.</li>
      <li>You and all other users are signed out at every site. Only rescue centres stay signed in.</li>
    </ul>
    <p class="prose">These sites get the new secret. First remove any site that you do not know.</p>
    <ul>
      @for(var site : sites)
        <li>${site.name()}, at <code>${site.address()}</code></li>
      @endfor
    </ul>
    <button class="danger">Replace the secret</button>
  </form>
`)
