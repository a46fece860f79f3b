@import org.openibrd.auth.Permission
@param org.openibrd.web.Page page
@param String next
@param org.openibrd.web.HeldForm held
@template.layout(page = page, title = page.say("provider.terms"), width = "narrow", content = @`
  <h1>${page.say("provider.terms")}</h1>
  <form class="card" method="post" action="/disclaimer">
    @template.tag.csrf(page)
    <input type="hidden" name="next" value="${next}">
        <input type="hidden" name="held" value="${held.fields().encoded()}">
    <ul class="terms">
      @if(page.actor().can(Permission.KEEP_NATIONAL_LIST))
        <li>${page.say("provider.terms.shown")}</li>
        <li>${page.say("provider.terms.correct")}</li>
        <li>${page.say("provider.terms.protected")}</li>
      @elseif(!page.actor().can(Permission.SEE_PERSONAL_DATA))
        <li>You will use what you find here only to check that beacons are properly registered.</li>
      @else
        <li>You will use what you find here only for search and rescue.</li>
      @endif
      @if(!page.actor().can(Permission.KEEP_NATIONAL_LIST))
        <li>Owners and national providers supply the records, which may be wrong or incomplete.</li>
      @endif
      <li>${page.say("provider.terms.liability")}</li>
      <li>${page.say("provider.terms.logged")}</li>
    </ul>
    <p class="actions">
      <button class="primary" autofocus>${page.say("provider.terms.accept")}</button>
      <button formaction="/sign-out">${page.say("provider.terms.decline")}</button>
    </p>
  </form>
  @template.help.ownText(page, org.openibrd.sites.profile.ProfileField.DISCLAIMER)
`)
