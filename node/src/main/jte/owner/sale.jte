@import java.util.Optional
@import org.openibrd.registry.Field
@import org.openibrd.registry.Registration
@import org.openibrd.owners.HandoverCodes
@import org.openibrd.registry.SpecialStatus
@param org.openibrd.web.Page page
@param Registration own
@param Optional<HandoverCodes.Code> code
@template.layout(page = page, title = page.say("owner.sale"), width = "narrow", topic = "sale", content = @`
  @template.owner.head(page, own.hexId(), page.say("owner.sale"))
  <form class="card" method="post" action="/my/sale">
    @template.tag.csrf(page)
    <p>${page.say("owner.sale.text")}</p>
    @if(code.isPresent())
      <h2>${page.say("owner.sale.code")}</h2>
      <p class="handover-code">${code.get().text()}</p>
      <p class="hint">${page.say("owner.sale.until")} @template.tag.time(code.get().expires())</p>
      <p class="actions">
        <button class="danger" name="withdraw" value="yes">${page.say("owner.sale.withdraw")}</button>
        <a href="/my">${page.say("page.menu.my")}</a>
      </p>
    @else
      @template.owner.submit(page, page.say("owner.sale.issue"), "/my")
    @endif
  </form>
  @if(!SpecialStatus.SOLD.matches(own.get(Field.STATUS)))
    <p>${page.say("owner.sale.status")} <a href="/my/status">${page.say("owner.status")}</a></p>
  @endif
`)
