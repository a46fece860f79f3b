@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration registration
<form class="finder no-print" method="get" action="${org.openibrd.web.Links.record(registration.key())}/past">
  @template.tag.input(
      name = "at",
      label = "As it stood at (UTC, YYYY-MM-DD HH:MM)",
      value = page.request().query().get("at"),
      required = true,
      verbatim = true)
  <button>Show</button>
</form>
