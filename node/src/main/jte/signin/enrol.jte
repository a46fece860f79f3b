@import org.openibrd.auth.Permission
@param org.openibrd.web.Page page
@param org.openibrd.accounts.SecondSteps.Ticket ticket
@param String next
@param org.openibrd.accounts.SecondFactors.Offer offer
@param boolean exposed
@param boolean mayPostpone
@param java.util.List<String> olderSites
@template.layout(page = page, title = page.say("factor.setUp"), width = "narrow", languages = false, content = @`
  <h1>${page.say("factor.setUp")}</h1>
  <p class="lead">${page.say(exposed ? "factor.exposed" : "factor.required")}</p>
  @if(mayPostpone)
    <form class="banner info" method="post" action="/sign-in/enrol">
      @template.signin.carried(page, ticket.token(), next)
      @if(ticket.actor().can(Permission.POSTPONE_SECOND_FACTOR))
        <strong>${page.say("factor.later.rescue")}</strong>
      @endif
      <p>${page.say("factor.later.text")}</p>
      <div class="actions"><button name="later" value="yes">${page.say("factor.later")}</button></div>
    </form>
  @endif
  @template.signin.olderSites(page, olderSites)
  <form class="card" method="post" action="/sign-in/enrol">
    @template.signin.carried(page, ticket.token(), next)
    @template.signin.offer(page, offer)
    <p class="actions"><button class="primary">${page.say("factor.turnOn")}</button></p>
  </form>
`)
