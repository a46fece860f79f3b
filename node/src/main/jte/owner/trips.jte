@import org.openibrd.registry.Dialling
@import org.openibrd.registry.Trip
@import org.openibrd.text.Banner
@import org.openibrd.web.owner.Target
@import org.openibrd.web.owner.TimeZones
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration own
@param java.util.List<Trip> trips
@param org.openibrd.web.owner.InputForm form
@param java.time.Instant now
@template.layout(page = page, title = page.say("trip.title"), width = "narrow", languages = false,
    topic = Target.topic(page.request(), "edit"), content = @`
  @template.owner.head(page, own.hexId(), page.say("trip.title"))
  <p>${page.say("trip.text")}</p>
  @for(Trip trip : trips)
    !{var text = trip.inOwnZone(page.language());}
    !{String state = trip.isCurrent(now) ? "current" : trip.hasEnded(now) ? "ended" : "planned";}
    <form class="card" method="post" action="${page.request().path()}">
      <h2>${text.title()} @template.tag.badge(trip.isCurrent(now) ? "success" : "", page.say("trip." + state))</h2>
      @template.tag.csrf(page)
      @template.owner.lines(text.lines())
      @if(trip.isLoan() && Dialling.of(own).e164(trip.borrowerPhone()).isEmpty())
        @template.tag.banner(Banner.warning(page.say("trip.unclear-number")))
      @endif
      <p class="actions"><button name="remove" value="${trip.id()}">${page.say("input.remove")}</button></p>
    </form>
  @endfor
  <form class="card" method="post" action="${page.request().path()}">
    <h2>${page.say("trip.add")}</h2>
    @template.tag.csrf(page)
    @template.tag.input(name = Trip.FROM, label = page.say("trip.from"), type = "datetime-local",
        hint = page.say("trip.from.hint"), value = form.value(Trip.FROM), error = form.error(Trip.FROM))
    @template.tag.input(name = Trip.UNTIL, label = page.say("trip.until") + " *", type = "datetime-local",
        required = true, value = form.value(Trip.UNTIL), error = form.error(Trip.UNTIL))
    @template.tag.select(name = Trip.ZONE, label = page.say("trip.zone") + " *",
        options = TimeZones.options(own.country()), placeholder = page.say("input.choose"), required = true,
        value = form.value(Trip.ZONE), error = form.error(Trip.ZONE))
    @template.tag.textarea(name = Trip.ROUTE, label = page.say("trip.route"), rows = 3,
        hint = page.say("trip.route.hint"), value = form.value(Trip.ROUTE), error = form.error(Trip.ROUTE))
    @template.tag.input(name = Trip.PEOPLE, label = page.say("trip.people"), hint = page.say("trip.people.hint"),
        value = form.value(Trip.PEOPLE), error = form.error(Trip.PEOPLE))
    <fieldset>
      <legend>${page.say("trip.lending")}</legend>
      @template.tag.input(name = Trip.BORROWER, label = page.say("trip.borrower"), autocomplete = "off",
          value = form.value(Trip.BORROWER), error = form.error(Trip.BORROWER))
      @template.tag.input(name = Trip.BORROWER_PHONE, label = page.say("trip.borrowerPhone"), type = "tel",
          autocomplete = "off", hint = page.say("trip.borrowerPhone.hint"),
          value = form.value(Trip.BORROWER_PHONE), error = form.error(Trip.BORROWER_PHONE))
    </fieldset>
    <p class="actions">
      <button class="primary">${page.say("trip.save")}</button>
      <a href="${Target.home(page.request(), own.hexId())}">${page.say("input.back")}</a>
    </p>
    @template.owner.languages(page, "language")
  </form>
`)
