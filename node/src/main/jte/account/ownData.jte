<%-- The end of a beacon's own page: the owner's data, and the beacon's place in an account. --%>
@import org.openibrd.http.Params
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration own
@param boolean changeable
<section class="card own-data">
  <h2>${page.say("account.data")}</h2>
  <form class="actions" method="post" action="/account/beacons/${Params.encode(own.key().inUrl())}/remove">
    <a class="button" href="/my/data">${page.say("account.download")}</a>
    @if(page.may("/account"))
      @template.tag.csrf(page)
      <button>${page.say("account.remove")}</button>
    @endif
    @if(changeable)<a class="button" href="/my/erase">${page.say("account.erase")}</a>@endif
  </form>
  @if(!page.may("/account"))
    <p>${page.say("account.offer")} <a href="/account/new">${page.say("account.new")}</a></p>
  @endif
</section>
