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
      page, page.say("provider.record"),
      List.of(
          base + "/edit", page.say("provider.record.details"),
          base + "/status", page.say("provider.record.status"),
          base + "/trips", page.say("provider.record.trips"),
          base + "/uses", page.say("use.title"),
          base + "/contacts", page.say("contact.title"),
          base + "/provider", page.say("provider.list"),
          base + "/proof", page.say("provider.record.proof"),
          base + "/history", page.say("provider.record.history")))
@endif
