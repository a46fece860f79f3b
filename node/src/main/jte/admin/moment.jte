@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration registration
<form class="finder no-print" method="get" action="${org.openibrd.web.Links.record(registration.key())}/past">
  @template.tag.input(
      name = "at",
      label = page.say("provider.past.at"),
      value = page.request().query().get("at"),
      required = true,
      verbatim = true)
  <button>${page.say("provider.past.show")}</button>
</form>
