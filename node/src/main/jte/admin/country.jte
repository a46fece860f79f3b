@import org.openibrd.beacon.Country
@import org.openibrd.registry.FieldType
@import org.openibrd.registry.Policy
@import org.openibrd.web.admin.CountryPages
@param org.openibrd.web.Page page
@param Country country
@param org.openibrd.http.Params form
@param java.util.List<Country> siblings
@param java.util.Map<String, String> contacts
@param String seen
@template.admin.frame(page = page, title = country.mid() + " " + country.name(), topic = "countries", content = @`
  <h1>${country.mid()} ${country.name()}</h1>
  <p class="lead">
    An owner who may not register here, and a rescuer who finds no record, are given the
    <a href="/admin/contacts">point of contact</a>. An administrator may register any beacon, whatever the policy.
  </p>
  <form method="post" action="/admin/countries/${country.mid()}">
    @template.tag.csrf(page)
    <input type="hidden" name="seen" value="${seen}">
    <div class="cards">
      @for(var kind : Policy.KINDS)
        <fieldset class="card">
          <legend>${FieldType.KIND.show(kind.name(), page.language())}</legend>
          <fieldset>
            <legend>Who registers</legend>
            @for(var registrar : Policy.Registrar.values())
              @template.tag.checkbox(
                  type = "radio",
                  name = kind + ".registrar",
                  value = registrar.name(),
                  label = CountryPages.label(registrar),
                  checked = form.get(kind + ".registrar").equals(registrar.name()))
            @endfor
          </fieldset>
          @template.tag.select(
              name = kind + ".contact",
              label = "Point of contact",
              options = contacts,
              value = form.get(kind + ".contact"),
              placeholder = "None")
          @template.tag.checkbox(
              name = kind + ".reminders",
              label = "Remind owners every two years",
              checked = form.has(kind + ".reminders"))
        </fieldset>
      @endfor
    </div>
    @if(!siblings.isEmpty())
      <fieldset>
        <legend>Give the same policy to other codes of this administration</legend>
        <div class="row">
          @for(Country other : siblings)
            @template.tag.checkbox(
                name = "also",
                value = "" + other.mid(),
                label = other.mid() + " " + other.name(),
                checked = form.all("also").contains("" + other.mid()))
          @endfor
        </div>
      </fieldset>
    @endif
    <p class="actions"><button class="primary">Save</button> <a href="/admin/countries">Cancel</a></p>
  </form>
`)
