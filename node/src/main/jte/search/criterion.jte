@param org.openibrd.web.Page page
@param org.openibrd.web.search.SearchForm form
@param org.openibrd.registry.Field field
@if(form.options(field).isEmpty())
  @template.tag.input(
      name = field.id(),
      label = field == org.openibrd.registry.Field.COUNTRY ? "Country code (MID)" : field.label(page.language()),
      value = form.given().get(field.id()),
      verbatim = true,
      autocomplete = "off")
@else
  @template.tag.select(
      name = field.id(),
      label = field.label(page.language()),
      options = form.options(field),
      value = form.given().get(field.id()),
      placeholder = "Any")
@endif
