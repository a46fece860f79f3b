@import org.openibrd.sites.profile.ProfileField
@import org.openibrd.text.Banner
@param org.openibrd.web.Page page
!{String email = page.profile().get(ProfileField.EMAIL, page.language());}
!{String phone = page.profile().get(ProfileField.PHONE, page.language());}
!{String address = page.profile().get(ProfileField.ADDRESS, page.language());}
@template.layout(page = page, title = page.say("page.menu.contact"), width = "narrow", content = @`
  <h1>${page.say("page.menu.contact")}</h1>
  @template.tag.banner(Banner.warning(page.say("page.landing.distress")).saying(page.say("page.landing.distress.text")))
  <section class="card">
    <h2>${page.say("about.contact", page.site())}</h2>
    @if((email + phone + address).isEmpty())
      <p>${page.say("about.contact.none")}</p>
    @else
      <dl class="facts">
        @if(!email.isEmpty())<dt>${page.say("feedback.email")}</dt><dd><a href="mailto:${email}">${email}</a></dd>@endif
        @if(!phone.isEmpty())<dt>${page.say("feedback.phone")}</dt><dd>${phone}</dd>@endif
        @if(!address.isEmpty())<dt>${page.say("feedback.address")}</dt><dd class="lines">${address}</dd>@endif
      </dl>
    @endif
  </section>
  <p>${page.say("about.contact.text")}</p>
  <p class="actions"><a class="button" href="/feedback">${page.say("page.menu.feedback")}</a></p>
`)
