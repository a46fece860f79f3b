<%-- One line under a beacon's ID. It is green only if nothing casts doubt on the match. --%>
@import org.openibrd.registry.BeaconKind
@import org.openibrd.registry.Field
@param org.openibrd.web.Page page
@param org.openibrd.rescue.CallSheet sheet
@param java.util.Optional<org.openibrd.rescue.PastedAlert> alert
!{var holder = sheet.holder(); boolean doubtful = sheet.isDoubtful() || alert.isPresent() && alert.get().doubtful();}
<p class="summary">
  @if(doubtful)<span class="badge warning">${sheet.guess() ? "Guess" : "Check the ID"}</span>@endif
  @if(!sheet.dossier().isHeld())
    <span class="badge warning">Unchecked claim</span>
  @elseif(holder.has(Field.STATUS))
    <span class="badge danger">${Field.STATUS.type().show(holder.get(Field.STATUS), page.language())}</span>
  @elseif(!doubtful)
    <span class="badge success">Registered</span>
  @endif
  @if(holder.has(Field.VEHICLE_NAME))<strong>${holder.get(Field.VEHICLE_NAME)}</strong>@endif
  @if(holder.kind() != BeaconKind.UNKNOWN)<span>${holder.kind().name()}</span>@endif
  <span>${Field.COUNTRY.type().show(holder.get(Field.COUNTRY), page.language())}</span>
  @if(!sheet.coded().isEmpty())<span>${sheet.coded()}</span>@endif
</p>
