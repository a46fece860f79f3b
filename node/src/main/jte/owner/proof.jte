@import java.util.List
@import org.openibrd.beacon.HexId
@import org.openibrd.registry.SectionText
@import org.openibrd.web.owner.QrCode
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param HexId id
@param List<SectionText> listings
@param String url
@param QrCode qr
@template.layout(page = page, title = page.say("owner.proof"), topic = "proof", content = @`
  <div class="record-form">
    @template.owner.head(page, id, page.say("owner.proof"))
    <section class="card proof">
      @template.owner.qr(page, qr)
      <div>
        @if(page.logo().isPresent())<img class="logo" src="${page.logo().get()}" alt="">@endif
        <h2>${page.registry()} · ${page.say("page.site", page.site())}</h2>
        <p>${page.say("owner.proof.text")}</p>
        <p class="address hint"><a href="${url}">${url}</a></p>
        <p class="hint">${page.say("page.independent")}</p>
      </div>
    </section>
    @template.owner.listings(listings)
    <p class="actions">
      <button class="primary" type="button" data-print hidden>${page.say("page.print")}</button>
      <a href="${Target.home(page.request(), id)}">${page.say("page.cancel")}</a>
    </p>
  </div>
`)
