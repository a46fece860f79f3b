@import org.openibrd.beacon.Beacon
@import org.openibrd.web.owner.IdInWords
@param org.openibrd.web.Page page
@param Beacon beacon
<section class="card">
  <h2>@template.tag.hexId(beacon.hexId().orElseThrow())</h2>
  <p>
    ${page.say("owner.id.check")}
    <a href="${page.request().path()}?hex=${beacon.hexId().orElseThrow().digits()}">${page.say("owner.id.change")}</a>
  </p>
  @template.owner.lines(IdInWords.of(beacon, page.language()))
</section>
