@import org.openibrd.owners.ContactMail
@import org.openibrd.owners.ContactRequests
@import org.openibrd.registry.Section
@import org.openibrd.text.Language
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration own
@param org.openibrd.web.owner.InputForm form
@template.layout(page = page, title = page.say("contact.title"), width = "narrow", languages = false,
    topic = Target.topic(page.request(), "edit"), content = @`
  @template.owner.head(page, own.hexId(), page.say("contact.title"))
  <p>${page.say("contact.text")}</p>
  @for(Section contact : ContactRequests.askable(own))
    !{boolean posted = form.value("contact").equals(contact.name());}
    !{String letter = posted ? form.value("letter") : page.language().code();}
    <form class="card" method="post" action="${page.request().path()}">
      <h2><bdi>${own.get(contact.nameField())}</bdi></h2>
      @template.tag.csrf(page)
      <input type="hidden" name="contact" value="${contact.name()}">
      <p>
        ${contact.label(page.language())}
        @if(own.answerOf(contact).isPresent())
          !{var answer = own.answerOf(contact).get();}
          @template.tag.badge(answer.status().tone(), answer.sentence(page.language()))
        @else
          @template.tag.badge("", page.say("contact.unconfirmed"))
        @endif
      </p>
      @template.tag.input(name = ContactMail.ADDRESS, id = ContactMail.ADDRESS + (posted ? "" : contact.name()),
          label = page.say("contact.email"), type = "email", required = true, verbatim = true, autocomplete = "off",
          value = posted ? form.value(ContactMail.ADDRESS) : "", error = posted ? form.error(ContactMail.ADDRESS) : "")
      <div class="field">
        <label for="letter${contact.name()}">${page.say("contact.language")}</label>
        <select id="letter${contact.name()}" name="letter">
          @for(Language language : Language.values())
            <option value="${language.code()}" lang="${language.code()}" selected="${language.code().equals(letter)}">
              ${language.say("contact.language.name")}
            </option>
          @endfor
        </select>
      </div>
      <p class="actions"><button class="primary">${page.say("contact.ask")}</button></p>
      @template.owner.languages(page, "language")
    </form>
  @endfor
  <p><a href="${Target.home(page.request(), own.hexId())}">${page.say("input.back")}</a></p>
`)
