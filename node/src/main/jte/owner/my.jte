@import org.openibrd.text.Banner
@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.registry.SectionText
@import org.openibrd.registry.Registration
@param org.openibrd.web.Page page
@param Registration own
@param boolean holder
@param boolean claimed
@param org.openibrd.web.owner.MyBeaconPages.Due due
@param boolean changeable
@param java.util.Optional<org.openibrd.registry.PointOfContact> contact
@template.layout(page = page, title = page.say("page.menu.my"), topic = holder ? "edit" : "claim", content = @`
  <div class="page-head">
    <div>
      <h1>${page.say("page.menu.my")}</h1>
      <p class="summary">
        @template.tag.hexId(own.hexId())
        @if(own.has(Field.STATUS))
          <span class="badge danger">${FieldType.STATUS.show(own.get(Field.STATUS), page.language())}</span>
        @else
          @template.tag.badge(
              holder ? "success" : "warning", page.say(holder ? "owner.my.registered" : "owner.my.claim"))
        @endif
      </p>
    </div>
  </div>
  <p class="actions">
    @if(changeable)
      <a class="button primary" href="/my/edit">${page.say("owner.edit")}</a>
      <a class="button" href="/my/status">${page.say("owner.status")}</a>
      @if(holder)<a class="button" href="/my/sale">${page.say("owner.sale")}</a>@endif
    @endif
    @if(holder)<a class="button" href="/my/proof">${page.say("owner.proof")}</a>@endif
    @if(holder)<a class="button" href="/my/label">${page.say("care.label")}</a>@endif
    <a class="button" href="/my/password">${page.say("owner.password")}</a>
    <a class="button" href="/my/text">${page.say("owner.my.text")}</a>
    <button type="button" data-print hidden>${page.say("page.print")}</button>
  </p>
  @if(changeable)@template.owner.beyondFields(page, own)@endif
  @if(!changeable)
    @template.tag.banner(Banner.info(page.say("owner.my.provider")).saying(page.say("owner.my.provider.text")))
    @template.owner.pointOfContact(page, contact)
  @elseif(!holder && !claimed)
    @template.tag.banner(Banner.warning(page.say("owner.my.claim")).saying(page.say("owner.my.claim.alone")))
  @elseif(!holder)
    <form class="card" method="post" action="/my/handover">
      <h2>${page.say("owner.my.claim")}</h2>
      @template.tag.csrf(page)
      <p>${page.say("owner.my.claim.text")}</p>
      @template.tag.input(
          name = "code",
          label = page.say("owner.sale.code"),
          hint = page.say("owner.sale.code.hint"),
          required = true,
          verbatim = true,
          css = "mono",
          autocomplete = "off")
      <p class="actions"><button class="primary">${page.say("owner.my.complete")}</button></p>
    </form>
  @elseif(claimed)
    @template.tag.banner(Banner.warning(page.say("owner.my.claimed")).saying(page.say("owner.my.claimed.text")))
  @endif
  @if(changeable && !own.has(Field.EMAIL))
    @template.tag.banner(Banner.warning(page.say("owner.my.noEmail")).saying(page.say("owner.hint.EmailAddress")))
  @endif
  @template.owner.care(page, due.expiries(), changeable)
  @template.owner.listings(SectionText.of(own.fields(), page.language()))
  @if(changeable)
    <form class="banner ${due.passed() ? "warning" : "info"}" method="post" action="/my/confirm">
      @template.tag.csrf(page)
      <strong>${page.say(due.passed() ? "owner.my.overdue" : "owner.my.due", due.date())}</strong>
      <p>${page.say("owner.duty")}</p>
      <div class="actions"><button>${page.say("owner.confirm")}</button></div>
    </form>
  @endif
  @template.account.ownData(page, own, changeable)
`)
