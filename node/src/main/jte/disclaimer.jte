@import org.openibrd.auth.Permission
@param org.openibrd.web.Page page
@param String next
@param org.openibrd.web.HeldForm held
@template.layout(page = page, title = "Before you go on", width = "narrow", content = @`
  <h1>Before you go on</h1>
  <form class="card" method="post" action="/disclaimer">
    @template.tag.csrf(page)
    <input type="hidden" name="next" value="${next}">
        <input type="hidden" name="held" value="${held.fields().encoded()}">
    <ul class="terms">
      @if(page.actor().can(Permission.KEEP_NATIONAL_LIST))
        <li>
          What you enter may be shown to search and rescue services, and to the administration of each beacon’s country.
        </li>
        <li>You answer for its being correct, complete and up to date.</li>
        <li>
          The operators do their best to protect it. They cannot promise that it will never be lost, damaged, or read or
          changed by an intruder.
        </li>
      @elseif(!page.actor().can(Permission.SEE_PERSONAL_DATA))
        <li>You will use what you find here only to check that beacons are properly registered.</li>
      @else
        <li>You will use what you find here only for search and rescue.</li>
      @endif
      @if(!page.actor().can(Permission.KEEP_NATIONAL_LIST))
        <li>Owners and national providers supply the records, which may be wrong or incomplete.</li>
      @endif
      <li>
        The operators accept no liability for loss of life or property that follows from a wrong or incomplete record.
      </li>
      <li>Your look-ups and changes are logged under your name.</li>
    </ul>
    <p class="actions">
      <button class="primary" autofocus>Accept and continue</button>
      <button formaction="/sign-out">Decline and sign out</button>
    </p>
  </form>
`)
