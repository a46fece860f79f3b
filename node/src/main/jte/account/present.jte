<%-- The present password, which a grave change asks for again. --%>
@param org.openibrd.web.Page page
@param String id
@template.tag.input(
    name = "present",
    id = id,
    label = page.say(page.actor().ownerAccount().isPresent() ? "account.present" : "owner.password.present"),
    type = "password",
    required = true,
    autocomplete = "current-password")
