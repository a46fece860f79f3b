@param org.openibrd.web.Page page
@param java.util.Optional<org.openibrd.accounts.SecondFactor> factor
@param org.openibrd.accounts.SecondFactors.Offer offer
@param boolean exposed
@param boolean required
@param java.util.List<String> olderSites
@template.layout(page = page, title = page.say("factor.title"), width = "narrow", topic = "recover", content = @`
  <h1>${page.say("factor.title")}</h1>
  @template.signin.state(page, factor)
  @if(page.actor().ownerAccount().isPresent())<p>${page.say("factor.beacons")}</p>@endif
  @if(exposed)@template.tag.banner(org.openibrd.text.Banner.warning(page.say("factor.exposed")))@endif
  @template.signin.olderSites(page, olderSites)
  <details class="card" open="${factor.isEmpty() || exposed || page.request().form().has("offer")}">
    <summary>${page.say(factor.isEmpty() ? "factor.setUp" : "factor.replace")}</summary>
    <form method="post" action="${page.request().path()}">
      @template.tag.csrf(page)
      @template.signin.offer(page, offer)
      @template.account.present(page, "present-on")
      <p class="actions"><button class="primary">${page.say("factor.turnOn")}</button></p>
    </form>
  </details>
  @if(factor.isPresent() && !required)
    <form class="card" method="post" action="${page.request().path()}">
      <h2>${page.say("factor.turnOff")}</h2>
      @template.tag.csrf(page)
      <input type="hidden" name="off" value="yes">
      @template.account.present(page, "present-off")
      <p class="actions"><button class="danger">${page.say("factor.turnOff")}</button></p>
    </form>
  @endif
`)
