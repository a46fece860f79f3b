@import java.util.List
@import java.util.stream.Collectors
@import org.openibrd.http.Params
@import org.openibrd.owners.AccountBeacons
@import org.openibrd.owners.Person
@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.text.Banner
@param org.openibrd.web.Page page
@param String email
@param List<AccountBeacons.Entry> entries
@param List<Person> people
@param boolean twins
@template.layout(page = page, title = page.say("page.menu.account"), topic = "edit", content = @`
  <div class="page-head">
    <div>
      <h1>${page.say("page.menu.account")}</h1>
      <p class="summary">${email}</p>
    </div>
  </div>
  @if(page.request().query().has("choose"))@template.tag.banner(Banner.info(page.say("account.choose")))@endif
  @if(twins)
    @template.tag.banner(
        Banner.warning(page.say("account.twins")).saying(page.say("account.twins.text")).leadingTo("/account/recover"))
  @endif
  <h2>${page.say("account.beacons")}</h2>
  @if(entries.isEmpty())<p class="empty">${page.say("account.beacons.none")}</p>@endif
  <div class="account-cards">
    @for(var entry : entries)
      !{var own = entry.registration();}
      <section class="card">
        <h3>@template.tag.hexId(own.hexId())</h3>
        <p>
          @template.account.carrier(page, own)
          @if(own.has(Field.STATUS))
            @template.tag.badge("danger", FieldType.STATUS.show(own.get(Field.STATUS), page.language()))
          @elseif(entry.attention().isEmpty())
            @template.tag.badge("success", page.say("account.fine"))
          @endif
        </p>
        @if(!entry.attention().isEmpty())
          <div class="banner warning">
            <strong>${page.say("account.attention")}</strong>
            <ul>@for(var item : entry.attention())<li>${item.in(page.language())}</li>@endfor</ul>
          </div>
        @endif
        @if(!entry.changeable())<p class="hint">${page.say("owner.my.provider")}</p>@endif
        <form method="post" action="/account/beacons/${Params.encode(own.key().inUrl())}/open">
          @template.tag.csrf(page)
          <button aria-label="${page.say("account.open")} ${own.hexId().digits()}">${page.say("account.open")}</button>
        </form>
      </section>
    @endfor
  </div>
  <p class="actions">
    <a class="button primary" href="/account/register">${page.say("page.menu.register")}</a>
    <a class="button" href="/account/add">${page.say("account.add")}</a>
  </p>
  @if(!people.isEmpty())
    <h2>${page.say("account.people")}</h2>
    <p>${page.say("account.people.text")}</p>
    <div class="account-cards">
      @for(Person person : people)
        <section class="card">
          <h3>${person.name()}</h3>
          <p class="hint">
            ${page.say(person.shown().section().isContact() ? "account.contact" : "page.owner")} ·
            ${page.say("account.people.count", person.registrations().size())}
          </p>
          <p class="lines">${person.phones().stream().map(Person.Phone::number).collect(Collectors.joining("\n"))}</p>
          @if(person.hasDoubtfulNumber())<p class="banner warning">${page.say("account.people.doubtful")}</p>@endif
          <p><a href="/account/people/${person.id()}">${page.say("account.person", person.name())}</a></p>
        </section>
      @endfor
    </div>
  @endif
  <h2>${page.say("account.data")}</h2>
  <p class="actions">
    <a class="button" href="/account/data">${page.say("account.download")}</a>
    <a class="button" href="/account/settings">${page.say("account.settings")}</a>
  </p>
`)
