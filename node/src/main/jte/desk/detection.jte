<%-- The alert in one line. Of several positions it names none, since each may be the true one. --%>
@param org.openibrd.rescue.ShownAlert shown
@param String age = ""
@if(!shown.kind().isEmpty() || shown.detected().isPresent())
  !{var positions = shown.positions();}
  <p class="detection">
    <span>${shown.kind()}</span>
    @if(shown.detected().isPresent())
      <span>
        Detected <strong>@template.tag.time(shown.detected().get(), true)</strong>
        @if(!age.isEmpty())(${age})@endif
      </span>
    @endif
    @if(shown.lastDetected().isPresent())
      <span>Last detected <strong>@template.tag.time(shown.lastDetected().get(), true)</strong></span>
    @endif
    @if(positions.size() == 1 && shown.lastKnown().isEmpty())
      <strong>${positions.getFirst().position().toString()}</strong>
    @elseif(positions.isEmpty())
      <strong>No position</strong>
    @else
      <strong>${shown.lastKnown().isEmpty() ? positions.size() + " positions" : "No new position"}</strong>
    @endif
  </p>
@endif
