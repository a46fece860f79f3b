@import org.openibrd.sites.profile.ProfileField
@import org.openibrd.text.Language
@param org.openibrd.web.Page page
@param Language language
@param java.util.function.Function<ProfileField, String> values
@param String seen
@template.admin.frame(page = page, title = "Site profile", content = @`
  <h1>Site profile</h1>
  <p class="prose">
    What this site tells the public about itself. Other sites have their own profiles. Where you leave a field empty,
    readers get the English text, or else the text in another language. The fields take plain text, not HTML.
  </p>
  <nav class="tabs" aria-label="Language of the profile">
    @for(Language other : Language.values())
      <a href="/admin/profile?in=${other.code()}"
          aria-current="${other == language ? "true" : null}">${page.say("code.LANGUAGE." + other.code())}</a>
    @endfor
  </nav>
  <form class="card prose" method="post" action="/admin/profile?in=${language.code()}">
    <h2>Name</h2>
    @template.tag.csrf(page)
    <input type="hidden" name="seen" value="${seen}">
    @template.tag.input(
        name = "name",
        label = "Name of the registry",
        value = values.apply(ProfileField.NAME),
        autocomplete = "off",
        hint = "At the top of every page, in letters and on proofs. Now: " + page.profile().name(language))
    <h2 id="contact">Contact</h2>
    !{String email = page.profile().get(ProfileField.EMAIL, language);}
    !{String phone = page.profile().get(ProfileField.PHONE, language);}
    !{String address = page.profile().get(ProfileField.ADDRESS, language);}
    <div class="row">
      @template.tag.input(
          name = "email",
          label = "E-mail",
          type = "email",
          value = values.apply(ProfileField.EMAIL),
          autocomplete = "off",
          hint = email.isEmpty() ? "" : "Now: " + email)
      @template.tag.input(
          name = "phone",
          label = "Phone",
          value = values.apply(ProfileField.PHONE),
          autocomplete = "off",
          hint = phone.isEmpty() ? "" : "Now: " + phone)
    </div>
    @template.tag.textarea(
        name = "address",
        label = "Postal address",
        value = values.apply(ProfileField.ADDRESS),
        rows = 3,
        hint = address.isEmpty() ? "" : "Now: " + address.replace("\n", ", "))
    <h2>Your own texts</h2>
    @template.tag.textarea(
        name = "disclaimer",
        label = "Disclaimer",
        value = values.apply(ProfileField.DISCLAIMER),
        rows = 6,
        hint = "Follows the standard terms that owners accept. An empty line starts a paragraph.")
    @template.tag.textarea(
        name = "privacy",
        label = "Privacy text",
        value = values.apply(ProfileField.PRIVACY),
        rows = 6,
        hint = "Opens the privacy page. Say who is responsible for the data, under which law, and where to complain.")
    @template.tag.textarea(
        name = "links",
        label = "Links",
        value = values.apply(ProfileField.LINKS),
        hint = "One on each line: a label, then the address. For example: Coast Guard https://example.org/")
    <p class="actions">
      <button class="primary">Save</button>
      <span class="hint">Save before you choose another language or a logo.</span>
    </p>
  </form>
  <form class="card prose" method="post" action="/admin/profile/logo" enctype="multipart/form-data">
    <h2>Logo</h2>
    @template.tag.csrf(page)
    @if(page.logo().isPresent())<p><img class="logo" src="${page.logo().get()}" alt="The present logo"></p>@endif
    @template.tag.field(
        id = "logo",
        label = "Picture",
        hint = "PNG or JPEG, up to 512 KB and 2,000 pixels a side. It is shown on white, in every language.",
        error = "",
        warning = "",
        control = @`
          <input id="logo" name="logo" type="file" accept="image/png,image/jpeg" required aria-describedby="logo-notes">
        `)
    <p class="actions">
      <button class="primary">Upload the logo</button>
      @if(page.logo().isPresent())
        <button class="danger" formaction="/admin/profile/logo/remove" formnovalidate>Remove the logo</button>
      @endif
    </p>
  </form>
`)
