@param org.openibrd.web.Page page
@param org.openibrd.registry.PointOfContact contact
@param String seen
!{boolean fresh = contact.key().isEmpty();}
!{String here = "/admin/contacts/" + (fresh ? "new" : org.openibrd.http.Params.encode(contact.key()));}
!{String title = fresh ? "Add a point of contact" : "Change a point of contact";}
@template.admin.frame(page = page, title = title, topic = "countries", content = @`
  <h1>${title}</h1>
  <form class="card prose" method="post" action="${here}">
    @template.tag.csrf(page)
    <input type="hidden" name="seen" value="${seen}">
    @template.tag.input(
        name = "name",
        label = "Name",
        value = contact.name(),
        required = true,
        autocomplete = "off",
        hint = "Everything on this form is shown to the public.")
    <div class="row">
      @template.tag.input(
          name = "phone",
          label = "Phone",
          type = "tel",
          value = contact.phone(),
          autocomplete = "off",
          hint = "Answered 24 hours a day.")
      @template.tag.input(
          name = "email", label = "E-mail", type = "email", value = contact.email(), autocomplete = "off")
    </div>
    @template.tag.input(
        name = "website",
        label = "Website",
        type = "url",
        value = contact.website(),
        hint = "Where owners register, starting with https://")
    @template.tag.textarea(name = "address", label = "Postal address", value = contact.address(), rows = 3)
    <p class="actions">
      <button class="primary">Save</button>
      @if(!fresh)<button class="danger" formaction="${here}/remove" formnovalidate>Remove</button>@endif
      <a href="/admin/contacts">Cancel</a>
    </p>
  </form>
`)
