<%-- The steps of setting up a second factor, inside a form. --%>
@param org.openibrd.web.Page page
@param org.openibrd.accounts.SecondFactors.Offer offer
<input type="hidden" name="offer" value="${offer.sealed()}">
<h2>1. ${page.say("factor.scan")}</h2>
<p>${page.say("factor.scan.text")}</p>
<div class="factor-key">
  @template.owner.qr(page, org.openibrd.web.owner.QrCode.of(offer.uri()), "factor.qr")
  <p>${page.say("factor.key")}<br><code id="key">${offer.spacedKey()}</code></p>
</div>
<h2>2. ${page.say("factor.recovery")}</h2>
<p>${page.say("factor.recovery.text")}</p>
<ul id="recovery-codes" class="recovery-codes">
  @for(String code : offer.recoveryCodes())<li><code>${code}</code></li>@endfor
</ul>
<h2>3. ${page.say("factor.prove")}</h2>
@template.tag.input(
    name = "code",
    label = page.say("factor.prove.code"),
    required = true,
    verbatim = true,
    css = "mono",
    inputmode = "numeric",
    autocomplete = "one-time-code")
