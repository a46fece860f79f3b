<%-- On the owner's page: the ways to trips, further uses and contacts' answers, and any contact who has declined. --%>
@import org.openibrd.registry.ContactAnswer
@import org.openibrd.text.Banner
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration own
@for(ContactAnswer answer : own.answers())
  @if(answer.status() == ContactAnswer.Status.DECLINED)
    !{String name = own.get(answer.contact().nameField());}
    @template.tag.banner(Banner.warning(page.say("contact.has-declined", name)).leadingTo("/my/edit"))
  @endif
@endfor
<p class="actions">
  <a class="button" href="/my/trips">${page.say("trip.title")}</a>
  <a class="button" href="/my/uses">${page.say("use.title")}</a>
  <a class="button" href="/my/contacts">${page.say("contact.title")}</a>
</p>
