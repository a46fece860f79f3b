<%-- Guesses: enough of each to tell whether it fits the alert, and no phone number. --%>
@import java.util.stream.Collectors
@import java.util.stream.Stream
@import org.openibrd.registry.Field
@import org.openibrd.search.SearchResult
@param java.util.List<org.openibrd.rescue.NearMatch> matches
<section class="card guesses">
  <h2>Near matches: guesses, not the beacon asked for</h2>
  @if(matches.isEmpty())
    <p>No registered ID is within a likely typo of this one, and none has the same vessel or aircraft identity.</p>
  @else
    <p class="hint">The likeliest is first. Check the digits with the sender of the alert before acting on one.</p>
    <ol>
      @for(var match : matches)
        !{var line = SearchResult.of(match.registration());}
        <li>
          <a href="${org.openibrd.web.Links.beacon(match.hexId())}?guess=yes">@template.tag.hexId(match.hexId())</a>
          <span class="badge warning">Guess</span>
          <span>${match.reason()}</span>
          !{String facts = Stream.of(
                  Field.KIND, Field.VEHICLE_NAME, Field.REGISTRATION_NUMBER, Field.VEHICLE_TYPE, Field.OWNER_NAME)
              .map(line::get)
              .filter(value -> !value.isEmpty())
              .collect(Collectors.joining(" · "));}
          <span class="muted">${facts}</span>
        </li>
      @endfor
    </ol>
  @endif
</section>
