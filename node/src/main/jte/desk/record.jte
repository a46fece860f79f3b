@import org.openibrd.registry.BeaconKind
@import org.openibrd.registry.Field
@import org.openibrd.web.Links
@import org.openibrd.web.desk.Cautions
@param org.openibrd.web.Page page
@param org.openibrd.beacon.Beacon beacon
@param org.openibrd.registry.Dossier dossier
@param java.time.Instant now
!{var holder = dossier.holder();}
@template.layout(page = page, title = holder.hexId().digits(), content = @`
  <div class="page-head">
    <div>
      <h1>@template.tag.hexId(holder.hexId())</h1>
      <p class="summary">
        <span class="badge ${holder.has(Field.STATUS) ? "danger" : "success"}">${holder.has(Field.STATUS) ? Field.STATUS.type().show(holder.get(Field.STATUS), page.language()) : "Registered"}</span>
        @if(holder.has(Field.VEHICLE_NAME))<strong>${holder.get(Field.VEHICLE_NAME)}</strong>@endif
        @if(holder.kind() != BeaconKind.UNKNOWN)<span>${holder.kind().name()}</span>@endif
        <span>${Field.COUNTRY.type().show(holder.get(Field.COUNTRY), page.language())}</span>
      </p>
    </div>
    <p class="actions">
      @if(page.may(Links.record(holder.key()) + "/edit"))<a class="button" href="${Links.record(holder.key())}/edit">Edit</a>@endif
      @if(page.may(Links.record(holder.key()) + "/history"))<a class="button" href="${Links.record(holder.key())}/history">History</a>@endif
      <button type="button" data-print hidden>Print</button>
      <a class="button" href="/desk">New look-up</a>
    </p>
  </div>
  @for(var caution : Cautions.of(dossier, now))
    @template.tag.banner(caution)
  @endfor
  @template.desk.sheet(page, holder)
  @for(var claim : dossier.otherClaims())
    <section class="rival">
      <h2>Another registration of this ID, made @template.tag.time(claim.created())</h2>
      @for(var caution : Cautions.of(claim, now))
        @template.tag.banner(caution)
      @endfor
      @template.desk.sheet(page, claim)
    </section>
  @endfor
  <details class="no-print">
    <summary>What the ${beacon.isMessage() ? "message" : "ID"} itself says</summary>
    @template.desk.decode(beacon)
  </details>
  <p class="hint">Read at site ${page.site()}, @template.tag.time(now)</p>
`)
