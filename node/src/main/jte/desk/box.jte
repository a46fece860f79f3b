@param String typed
@param String error = ""
<form class="card look-up" action="/desk" role="search">
  @template.tag.input(name = "q", label = "Hex ID or beacon message", value = typed, error = error, hint = "15 or 23 digits, or a whole message. Blanks and letter case do not matter.", required = true, autofocus = true, verbatim = true, autocomplete = "off", css = "mono")
  <button class="primary">Look up</button>
</form>
