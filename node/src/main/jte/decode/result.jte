@import java.util.stream.Collectors
@import org.openibrd.web.Links
@param org.openibrd.web.Page page
@param org.openibrd.web.decode.Explanation shown
!{var beacon = shown.beacon();}
@if(!beacon.valid())
  <div class="banner danger" role="alert">
    <strong>${beacon.problems().size() == 1 ? "There is a problem" : "There are problems"}</strong>
    <ul>
      @for(var problem : beacon.problems())
        !{var place = problem.bits().map(bits -> (bits.first() == bits.last() ? ", bit " : ", bits ") + bits);}
        <li>${problem.message()} <span class="nowrap">(${problem.name()}${place.orElse("")})</span></li>
      @endfor
    </ul>
  </div>
@endif
@if(beacon.corrected())
  <div class="banner warning" role="status">
    !{String corrected = shown.correctedBits().stream().map(String::valueOf).collect(Collectors.joining(", "));}
    <strong>Corrected ${shown.correctedBits().size() == 1 ? "bit" : "bits"} ${corrected}</strong>
    <p>
      The check bits showed errors, and what follows is the corrected message. Noise can look correctable, so compare it
      with another burst if you can.
    </p>
  </div>
@endif
@if(shown.lostSecondField())
  <div class="banner warning" role="status">
    <strong>The second field has too many errors to correct</strong>
    <p>The hex ID does not depend on it. Any position shown is only the coarse one.</p>
  </div>
@endif
@if(beacon.hexId().isPresent())
  !{var id = beacon.hexId().get();}
  <div class="cards">
    <section class="card">
      <h2>Beacon</h2>
      <dl class="facts">
        <dt>Hex ID</dt>
        <dd><strong>@template.tag.hexId(id)</strong></dd>
        @for(var fact : shown.facts())
          <dt>${fact.name()}</dt>
          <dd>${fact.value()}</dd>
        @endfor
      </dl>
      @if(!beacon.isMessage())
        <p class="hint">
          An ID has no check bits, so a mistyped one can look right. Compare these facts with the beacon's label.
        </p>
      @endif
      @if(page.may(Links.beacon(id)))<p><a href="${Links.beacon(id)}">Look it up in the registry</a></p>@endif
    </section>
    <section class="card">
      <h2>From the reference tables</h2>
      <dl class="references">
        @for(var reference : shown.references())
          <dt>${reference.question()}</dt>
          <dd class="lines">${reference.answer()}</dd>
          <dd class="hint">Source: ${reference.credit()}</dd>
        @endfor
      </dl>
    </section>
  </div>
@endif
!{var rows = shown.rows();}
@if(!rows.isEmpty())
  <h2>Which bits mean what</h2>
  @template.tag.table(label = "Fields of the input", content = @`
    <thead><tr><th>Bits</th><th>Field</th><th>Meaning</th><th>Binary</th></tr></thead>
    <tbody>
      @for(var row : rows)
        <tr>
          <td class="nowrap">${row.field().bits().toString()}</td>
          <td>${row.field().name()}@if(row.faulty()) <span class="badge danger">Problem</span>@endif</td>
          <td>${row.field().meaning()}</td>
          <td class="bits">@for(var bit : row.bits())@template.decode.bit(bit.value(), bit.corrected())@endfor</td>
        </tr>
      @endfor
    </tbody>
  `)
  <p class="hint">Bits are numbered as in C/S T.001 for the first generation, and C/S T.018 for the second.</p>
@endif
