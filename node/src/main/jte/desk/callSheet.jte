<%-- A beacon's complete sheet, below its heading: on its own page, and in a printed list of records. --%>
@import org.openibrd.rescue.Cautions
@param org.openibrd.web.Page page
@param org.openibrd.rescue.CallSheet sheet
@param java.util.Optional<org.openibrd.rescue.PastedAlert> alert
@for(var caution : sheet.cautions())
  @template.tag.banner(caution)
@endfor
@if(!sheet.nearMatches().isEmpty())@template.desk.nearMatches(sheet.nearMatches())@endif
@template.desk.alert(alert, sheet.found().beacon())
@template.desk.givenBy(sheet, sheet.holder())
@template.desk.sheet(page = page, registration = sheet.holder(), afterContacts = @`@template.desk.notes(page, sheet)`)
@for(var claim : sheet.dossier().otherClaims())
  <section class="rival">
    <h2>${sheet.heading(claim)}</h2>
    @for(var caution : Cautions.of(claim, sheet.now()))
      @template.tag.banner(caution)
    @endfor
    @template.desk.givenBy(sheet, claim)
    @template.desk.sheet(page = page, registration = claim)
  </section>
@endfor
<p class="hint">${sheet.provenance()}</p>
