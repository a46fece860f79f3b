<%-- Guesses, apart from the matches: enough of each to tell whether it fits, and no phone number. --%>
@import java.util.stream.Collectors
@import java.util.stream.Stream
@import org.openibrd.registry.Field
@import org.openibrd.search.SearchResult
@param java.util.List<org.openibrd.search.Similar> similar
<section class="card guesses">
  <h2>Similar records: guesses, not matches</h2>
  <p class="hint">The likeliest is first. Check that a record is the one you mean before you act on it.</p>
  <ol>
    @for(var guess : similar)
      !{var line = SearchResult.of(guess.registration());}
      !{var id = guess.registration().hexId();}
      <li>
        <a href="${org.openibrd.web.Links.beacon(id)}?guess=yes">@template.tag.hexId(id)</a>
        <span class="badge warning">Guess</span>
        <span>${guess.reason()}</span>
        !{String facts = Stream.of(
                Field.KIND, Field.VEHICLE_NAME, Field.REGISTRATION_NUMBER, Field.VEHICLE_TYPE, Field.OWNER_NAME)
            .map(line::get)
            .filter(value -> !value.isEmpty())
            .collect(Collectors.joining(" · "));}
        <span class="muted">${facts}</span>
      </li>
    @endfor
  </ol>
</section>
