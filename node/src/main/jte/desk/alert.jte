<%-- When and where, from a pasted alert or from a complete beacon message. --%>
@param java.util.Optional<org.openibrd.rescue.PastedAlert> alert
@param org.openibrd.beacon.Beacon beacon
@for(String caution : alert.map(org.openibrd.rescue.PastedAlert::cautions).orElse(java.util.List.of()))
  @template.tag.banner(org.openibrd.text.Banner.warning(caution))
@endfor
@if(alert.isPresent() && !alert.get().facts().isEmpty() || beacon.position().isPresent())
  <section class="card alert-facts">
    <h2>${alert.isPresent() ? "From the alert" : "From the message"}</h2>
    <dl>
      @if(alert.isPresent())
        @for(var fact : alert.get().facts().entrySet())
          <div><dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd></div>
        @endfor
      @endif
      @if(beacon.position().isPresent())
        <div><dt>Position sent by the beacon</dt><dd>${beacon.position().get().toString()}</dd></div>
      @endif
    </dl>
  </section>
@endif
