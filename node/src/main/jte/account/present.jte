<%-- The present password, which a grave change asks for again. An account that has none gives a code. --%>
@param org.openibrd.web.Page page
@param String id
@if(page.actor().usesSingleSignOn())
  @template.tag.input(
      name = "present",
      id = id,
      label = "A code of your present second factor, or a recovery code",
      required = true,
      verbatim = true,
      css = "mono",
      autocomplete = "off")
@else
  @template.tag.input(
      name = "present",
      id = id,
      label = page.say(page.actor().ownerAccount().isPresent() ? "account.present" : "owner.password.present"),
      type = "password",
      required = true,
      autocomplete = "current-password")
@endif
