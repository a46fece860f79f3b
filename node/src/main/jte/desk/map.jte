@import org.openibrd.web.map.PositionMap
@param PositionMap map
@param boolean ranked
<svg class="map" viewBox="${PositionMap.viewBox()}" role="img"
    aria-label="Map of the positions that are listed next, with coasts and a scale">
  <path class="land" d="${map.land()}"/>
  <path class="land lakes" d="${map.lakes()}"/>
  @for(var line : map.grid())<polyline class="grid" points="${line.points()}"/>@endfor
  @for(var line : map.grid())
    @if(line.labelAt().isPresent())
      <text transform="translate(${line.labelAt().get().toString()})">${line.label()}</text>
    @endif
  @endfor
  @for(var marker : map.markers())
    <g class="marker ${marker.position().image() ? "image" : ranked && marker.number() == 1 ? "first" : ""}">
      <title>${marker.number()}. ${marker.position().name()}: ${marker.position().degreesAndMinutes()}</title>
      @if(marker.uncertainty() > 0)
        <circle class="uncertainty" transform="translate(${marker.at().toString()})" r="${marker.uncertainty()}"/>
      @endif
      <path d="M${marker.at().toString()} ${marker.numberAt().toString()}"/>
      <circle class="spot" transform="translate(${marker.at().toString()})" r="2.5"/>
      <g transform="translate(${marker.numberAt().toString()})"><circle r="9"/><text>${marker.number()}</text></g>
    </g>
  @endfor
  <g class="scale" transform="translate(170 -108)">
    <path d="M0 -4V0H${-map.scale().pixels()}V-4"/>
    <text y="9">${map.scale().nauticalMiles()} NM (${map.scale().km()} km)</text>
  </g>
</svg>
