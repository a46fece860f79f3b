@param org.openibrd.beacon.Beacon beacon
@if(beacon.hexId().isPresent())
  @template.tag.hexId(beacon.hexId().get())
@else
  <span class="mono typed">${beacon.input()}</span>
@endif
