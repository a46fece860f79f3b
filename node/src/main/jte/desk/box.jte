@param org.openibrd.web.Page page
@param String typed
@param String error = ""
@param boolean autofocus = true
<form class="card look-up no-print" method="post" action="/desk" role="search">
  @template.tag.csrf(page)
  @template.tag.field(id = "q", label = "Hex ID, alert, or anything else you have",
      hint = "A hex ID, a beacon message, a pasted SIT alert, an MMSI, a call sign, a tail number,"
          + " a 24-bit address, a phone number or a name.",
      error = error, warning = "", control = @`
    <textarea id="q" name="q" rows="2" class="mono" required autofocus="${autofocus}"
        autocomplete="off" spellcheck="false" autocapitalize="none" data-enter-submits
        aria-invalid="${error.isEmpty() ? null : "true"}" aria-describedby="q-notes">${typed}</textarea>
  `)
  <button class="primary">Look up</button>
</form>
