<%-- A beacon's complete sheet, below its heading: on its own page, and in a printed list of records. --%>
@import org.openibrd.rescue.Cautions
@param org.openibrd.web.Page page
@param org.openibrd.rescue.CallSheet sheet
@param java.util.Optional<org.openibrd.rescue.PastedAlert> alert
!{var shown = new org.openibrd.rescue.ShownAlert(alert, sheet.found().beacon());}
@template.desk.detection(shown, shown.age(sheet.now()))
<div class="cautions">
  @for(var caution : shown.cautions())
    @template.tag.banner(caution)
  @endfor
  @for(var caution : sheet.cautions())
    @template.tag.banner(caution)
  @endfor
</div>
@if(!sheet.nearMatches().isEmpty())@template.desk.nearMatches(sheet.nearMatches())@endif
@template.desk.sheet(page = page, sheet = sheet, registration = sheet.holder(),
    afterCalls = @`@template.desk.notes(page, sheet, alert.isPresent())`,
    provenance = sheet.provenance(),
    positions = @`@template.desk.positions(shown)`)
@for(var claim : sheet.dossier().otherClaims())
  <section class="rival">
    <h2>${sheet.heading(claim)}</h2>
    <div class="cautions">
      @for(var caution : Cautions.of(claim, sheet.now()))
        @template.tag.banner(caution)
      @endfor
    </div>
    @template.desk.sheet(page = page, sheet = sheet, registration = claim)
  </section>
@endfor
