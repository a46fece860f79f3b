<%-- Where the beacon may be: a map, and the same positions in words under the same numbers. --%>
@import org.openibrd.rescue.ShownAlert
@param ShownAlert shown
!{var positions = shown.positions();}
@if(!positions.isEmpty())
  <section class="card where">
    <h2>${positions.size() == 1 ? "Position" : shown.isRanked() ? "Positions, the likelier first" : "Positions"}</h2>
    @if(!shown.lastKnown().isEmpty())<p class="last-known">${shown.lastKnown()}</p>@endif
    @template.desk.map(org.openibrd.web.map.PositionMap.of(positions), shown.isRanked())
    <ol class="positions ${shown.isRanked() ? "ranked" : ""}">
      @for(var position : positions)
        <li class="${position.image() ? "image" : null}">
          <p>
            <strong class="coordinates">${position.degreesAndMinutes()}</strong>
            <button type="button" class="small" data-copy hidden aria-live="polite">Copy<span
                class="visually-hidden"> ${position.name()}</span></button>
          </p>
          <p>
            ${position.name()}@if(position.probability().isPresent()),
              <strong>${position.probability().getAsInt()}%</strong>@endif,
            ${ShownAlert.uncertainty(position)}
            @if(position.image())<span class="badge warning">Probably a mirror image</span>@endif
          </p>
          <p class="muted">${position.position().toString()}</p>
        </li>
      @endfor
    </ol>
  </section>
@endif
