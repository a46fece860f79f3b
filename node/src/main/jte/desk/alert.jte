<%-- When and where, for a beacon that has no call sheet here. --%>
@param java.util.Optional<org.openibrd.rescue.PastedAlert> alert
@param org.openibrd.beacon.Beacon beacon
!{var shown = new org.openibrd.rescue.ShownAlert(alert, beacon);}
@for(var caution : shown.cautions())
  @template.tag.banner(caution)
@endfor
@template.desk.detection(shown = shown)
@if(!shown.registry().isEmpty())<p>The alert names this registry: <strong>${shown.registry()}</strong></p>@endif
<div class="without-sheet">@template.desk.positions(shown)</div>
