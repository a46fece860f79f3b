<%-- The heading of a page about one registration, and for staff the way to its other pages. --%>
@import java.util.List
@import org.openibrd.beacon.HexId
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param HexId id
@param String title
<div class="page-head">
  <div>
    <h1>${title}</h1>
    <p class="summary">@template.tag.hexId(id)</p>
  </div>
</div>
@if(Target.isStaff(page.request()))
  !{String base = Target.base(page.request());}
  @template.tag.tabs(
      page, "This registration",
      List.of(base + "/edit", "Details", base + "/status", "Status", base + "/trips", "Trips",
          base + "/provider", "National list", base + "/proof", "Proof", base + "/history", "History"))
@endif
