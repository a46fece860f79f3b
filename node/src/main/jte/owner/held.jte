@import org.openibrd.beacon.Beacon
@import org.openibrd.web.Links
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param Beacon beacon
@param String code
@param java.util.Map<org.openibrd.registry.Field, String> typed
!{var id = beacon.hexId().orElseThrow();}
<%-- Someone else may have registered the ID while this person was typing. --%>
!{gg.jte.Content answers = @`
  @for(var field : typed.entrySet())
    <input type="hidden" name="${field.getKey().id()}" value="${field.getValue()}">
  @endfor
`;}
@template.layout(page = page, title = page.say("owner.held"), width = "narrow",
    topic = Target.topic(page.request(), "claim"), content = @`
  <h1>${page.say("owner.held")}</h1>
  @template.owner.decoded(page, beacon)
  @if(Target.isStaff(page.request()))
    <p><a class="button primary" href="${Links.beacon(id)}">${page.say("provider.record.open")}</a></p>
  @else
    <section class="card">
      <h2>${page.say("owner.held.mine")}</h2>
      <p class="actions">
        @if(page.may("/account"))
          <a class="button" href="/account/add">${page.say("account.add.submit")}</a>
        @else
          <a class="button" href="/sign-in">${page.say("page.signIn")}</a>
        @endif
        <a href="/recover?hex=${id.digits()}">${page.say("page.signIn.recover")}</a>
      </p>
    </section>
    <form class="card" method="post" action="/register?page=id">
      <h2>${page.say("owner.held.bought")}</h2>
      @template.tag.csrf(page)
      <input type="hidden" name="hex" value="${id.digits()}">
      <input type="hidden" name="accept" value="yes">
      ${answers}
      @template.tag.input(
          name = "code",
          label = page.say("owner.sale.code"),
          hint = page.say("owner.sale.code.hint"),
          value = code,
          required = true,
          verbatim = true,
          css = "mono",
          autocomplete = "off")
      <p class="actions"><button class="primary">${page.say("owner.continue")}</button></p>
    </form>
    <form class="card" method="post" action="/register?page=id">
      <h2>${page.say("owner.held.noCode")}</h2>
      @template.tag.csrf(page)
      <input type="hidden" name="hex" value="${id.digits()}">
      <input type="hidden" name="accept" value="yes">
      ${answers}
      <p>${page.say("owner.held.noCode.text")}</p>
      <p class="actions"><button name="claim" value="yes">${page.say("owner.held.claim")}</button></p>
    </form>
  @endif
  <p><a href="/">${page.say("page.cancel")}</a></p>
`)
