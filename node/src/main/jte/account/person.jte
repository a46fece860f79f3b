@import org.openibrd.registry.Field
@import org.openibrd.web.owner.PersonForm
@param org.openibrd.web.Page page
@param PersonForm form
!{var person = form.person();}
!{var values = form.values();}
!{String title = page.say("account.person", person.name());}
@template.layout(page = page, title = title, width = "narrow", topic = "edit", languages = false, content = @`
  <h1>${title}</h1>
  <form method="post" action="/account/people/${person.id()}">
    @template.tag.csrf(page)
    <input type="hidden" name="version" value="${values.version()}">
    <fieldset>
      <legend>${page.say("account.person.phones")}</legend>
      <p class="hint">${page.say("owner.hint.Phone1Num")} ${page.say("account.person.remove")}</p>
      @for(int row = 0; row < values.phones().size(); row++)
        @template.tag.input(
            name = PersonForm.numberName(row),
            label = page.say(row < person.phones().size() ? "account.person.phone" : "account.person.more", row + 1),
            value = values.phones().get(row).number(),
            inputmode = "tel",
            verbatim = true,
            autocomplete = "off")
        @template.tag.select(
            name = PersonForm.typeName(row),
            label = page.say("account.person.type", row + 1),
            options = form.types(row, page.language()),
            value = values.phones().get(row).type(),
            placeholder = "—")
      @endfor
    </fieldset>
    <details class="card" open="${page.request().method().equals("POST")}">
      <summary>${page.say("account.person.details")}</summary>
      @for(int i = 0; i < values.details().size(); i++)
        !{Field field = person.shown().details().get(i);}
        @template.tag.input(
            name = field.id(),
            label = field.label(page.language()),
            value = values.details().get(i),
            verbatim = field == Field.EMAIL,
            autocomplete = "off")
      @endfor
      @if(person.shown().details().contains(Field.EMAIL))
        @template.tag.input(
            name = "present",
            label = page.say("account.present"),
            hint = page.say("account.person.present"),
            type = "password",
            autocomplete = "current-password")
      @endif
    </details>
    <fieldset>
      <legend>${page.say("account.person.beacons")}</legend>
      @for(var own : person.registrations())
        <label class="choice">
          <input type="checkbox" name="beacon" value="${own.key().toString()}"
              checked="${values.beacons().contains(own.key())}">
          <span>
            @template.tag.hexId(own.hexId())
            <span class="hint">@template.account.carrier(page, own)</span>
          </span>
        </label>
      @endfor
    </fieldset>
    @template.owner.submit(page, page.say("owner.save"), "/account")
    @template.owner.languages(page, "language")
  </form>
`)
