@param org.openibrd.web.Page page
@param org.openibrd.http.Params form
@template.admin.frame(page = page, title = "Add an account", topic = "accounts", content = @`
  <h1>Add an account</h1>
  <form class="card prose" method="post" action="/admin/accounts/_new">
    @template.tag.csrf(page)
    @template.tag.input(
        name = "name",
        label = "User name",
        value = form.get("name"),
        required = true,
        verbatim = true,
        autocomplete = "off",
        hint = "Letters, digits and . _ @ - only. It stays in the history, and cannot be changed.")
    @template.admin.accountFields(form)
    <p class="actions">
      <button class="primary">Add and show the password</button> <a href="/admin/accounts">Cancel</a>
    </p>
  </form>
`)
