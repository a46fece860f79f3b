<%-- Enough of an alert to choose which of several to read first. --%>
@param org.openibrd.rescue.PastedAlert alert
!{var summary = alert.summary();}
@if(!alert.alerts().isEmpty())
  <p class="summary">
    <span>${alert.alerts().size() == 1 ? "1 alert." : alert.alerts().size() + " alerts."}</span>
    @if(summary.detected().isPresent())<span>Detected @template.tag.time(summary.detected().get(), true)</span>@endif
    @for(var warning : summary.warnings())
      <span class="badge warning">${warning.keyword().replace('-', ' ')}</span>
    @endfor
  </p>
@endif
