@import org.openibrd.auth.Role
@param org.openibrd.http.Params form
<fieldset>
  <legend>Role</legend>
  @for(Role role : java.util.List.of(Role.SAR, Role.PROVIDER, Role.INSPECTOR, Role.OPERATOR, Role.ADMIN))
    @template.tag.checkbox(
        type = "radio",
        name = "role",
        value = role.code(),
        label = role.label(),
        checked = form.get("role").equals(role.code()),
        required = true)
  @endfor
</fieldset>
@template.tag.input(
    name = "countries",
    label = "Country codes",
    value = form.get("countries"),
    hint = "The codes that a national data provider is limited to, such as 232, 233. They limit no other role.")
@template.tag.input(
    name = "email",
    label = "E-mail",
    type = "email",
    value = form.get("email"),
    autocomplete = "off",
    hint = "Optional. Reports and notices go here; passwords never do.")
