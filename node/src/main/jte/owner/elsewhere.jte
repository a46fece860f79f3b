@import java.util.Optional
@import org.openibrd.beacon.Beacon
@import org.openibrd.registry.FieldType
@import org.openibrd.registry.PointOfContact
@import org.openibrd.registry.Policy
@param org.openibrd.web.Page page
@param Beacon beacon
@param Policy policy
@param Optional<PointOfContact> contact
@template.layout(page = page, title = page.say("owner.elsewhere"), width = "narrow", topic = "register", content = @`
  <h1>${page.say("owner.elsewhere")}</h1>
  !{String country = FieldType.COUNTRY.show(Integer.toString(policy.country()), page.language());}
  <p class="lead">${page.say("owner.elsewhere." + policy.registrar().name(), country)}</p>
  @template.owner.pointOfContact(page, contact)
  @template.owner.decoded(page, beacon)
  <p><a class="button" href="/">${page.say("page.menu.home")}</a></p>
`)
