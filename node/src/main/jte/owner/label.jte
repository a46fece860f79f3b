<%-- Strangers see the label, so it names nobody. The card is a bank card's size when folded. --%>
@import java.util.List
@import org.openibrd.registry.Field
@import org.openibrd.registry.Registration
@import org.openibrd.registry.Section
@import org.openibrd.registry.ShownField
@import org.openibrd.web.owner.QrCode
@param org.openibrd.web.Page page
@param Registration own
@param java.time.LocalDate confirmBy
@param QrCode qr
@template.layout(page = page, title = page.say("care.label"), width = "narrow", topic = "proof", content = @`
  <h1>${page.say("care.label")}</h1>
  <p>${page.say("care.label.text")}</p>
  <div class="cut-out beacon-label">
    @template.owner.qr(page, qr)
    <div>
      <p>${page.say("care.label.registered", page.registry())}</p>
      <p><strong>@template.tag.hexId(own.hexId())</strong></p>
      <p>${page.say("care.label.confirm", confirmBy)}</p>
      @for(Field field : List.of(Field.BATTERY_EXPIRY, Field.RELEASE_EXPIRY))
        @if(own.has(field))<p>${field.label(page.language())}: <span>${own.get(field)}</span></p>@endif
      @endfor
    </div>
  </div>
  <p>${page.say("care.card.text")}</p>
  <div class="cut-out wallet-card">
    <section>
      <h2>${Field.HEX_ID.label(page.language())} @template.tag.hexId(own.hexId())</h2>
      <p>${Field.OWNER_NAME.label(page.language())}: <bdi>${own.get(Field.OWNER_NAME)}</bdi></p>
      @for(Section contact : Section.CONTACTS)
        @if(own.has(contact.nameField()))
          <p>
            ${contact.label(page.language())}:<br><strong><bdi>${own.get(contact.nameField())}</bdi></strong>
            @for(ShownField phone : ShownField.of(own, contact, page.language()).stream()
                .filter(shown -> shown.field().phoneType().isPresent()).limit(1).toList())
              <bdi>${phone.fromAbroad().isEmpty() ? phone.value() : phone.fromAbroad()}</bdi>
            @endfor
          </p>
        @endif
      @endfor
    </section>
    <section>
      <h2>${page.say("care.falseAlert")}</h2>
      @template.owner.falseAlert(page)
      <p>${page.say("care.card.centre")}</p>
    </section>
  </div>
  <p class="actions">
    <button class="primary" type="button" data-print hidden>${page.say("page.print")}</button>
    <a href="/my">${page.say("steps.back")}</a>
  </p>
`)
