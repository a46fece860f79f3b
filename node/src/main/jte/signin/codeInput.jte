<%-- It takes recovery codes too, which have letters, so it does not ask for a numeric keyboard. --%>
@param org.openibrd.web.Page page
@param boolean autofocus = false
@template.tag.input(
    name = "code",
    label = page.say("factor.code"),
    hint = page.say("factor.code.hint"),
    required = true,
    autofocus = autofocus,
    verbatim = true,
    css = "mono",
    autocomplete = "one-time-code")
