@import org.openibrd.http.Banner
@param org.openibrd.web.Page page
@param org.openibrd.beacon.Beacon beacon
@param org.openibrd.beacon.HexId id
@template.layout(page = page, title = "Not registered: " + id.digits(), content = @`
  <h1>@template.tag.hexId(id)</h1>
  @template.tag.banner(Banner.warning("This ID is not registered here").saying("Check each digit against the alert: one slip often gives another valid ID. Then ask the registry of the beacon’s country."))
  @for(var problem : beacon.problems())
    @template.tag.banner(Banner.info(problem.message()))
  @endfor
  @template.desk.box(typed = beacon.input())
  <h2>What the ${beacon.isMessage() ? "message" : "ID"} itself says</h2>
  @template.desk.decode(beacon)
`)
