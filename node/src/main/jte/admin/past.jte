@import org.openibrd.text.Banner
@import org.openibrd.registry.Section
@import org.openibrd.text.Formats
@import org.openibrd.web.Links
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration registration
@param java.time.Instant moment
@template.layout(page = page, title = registration.hexId().digits() + " in the past", topic = "history", content = @`
  <div class="page-head">
    <h1>@template.tag.hexId(registration.hexId()) @template.admin.state(page, registration.state())</h1>
    <p class="actions">
      <a class="button" href="${Links.beacon(registration.hexId())}">The present record</a>
      <a class="button" href="${Links.record(registration.key())}/history">History</a>
    </p>
  </div>
  @template.tag.banner(
      Banner.warning("As it stood at " + Formats.time(moment, true)).saying("In a rescue, use the present record."))
  @template.admin.moment(page, registration)
  <div class="columns">
    @for(Section section : Section.values())
      @template.tag.fields(page, registration, section)
    @endfor
  </div>
`)
