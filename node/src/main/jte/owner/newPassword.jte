@param org.openibrd.web.Page page
@param boolean required
<div class="row secrets">
  @template.tag.input(
      name = "Password",
      label = page.say("owner.password.new"),
      hint = page.say("owner.password.rule"),
      type = "password",
      required = required,
      autocomplete = "new-password")
  @template.tag.input(
      name = "repeat",
      label = page.say("owner.password.repeat"),
      type = "password",
      required = required,
      autocomplete = "new-password")
</div>
