@import java.util.stream.Collectors
@import org.openibrd.web.Links
@param org.openibrd.web.Page page
@param org.openibrd.web.decode.Explanation shown
!{var beacon = shown.beacon();}
@if(!beacon.valid())
  <div class="banner danger" role="alert">
    <strong>${page.say(beacon.problems().size() == 1 ? "decode.problem" : "decode.problems")}</strong>
    <ul>
      @for(var problem : beacon.problems())
        !{var place = problem.bits().map(bits ->
            ", " + page.say(bits.first() == bits.last() ? "decode.bit" : "decode.bits", bits));}
        <li>${shown.say(problem)} <span class="nowrap">(${problem.name()}${place.orElse("")})</span></li>
      @endfor
    </ul>
  </div>
@endif
@if(beacon.corrected())
  <div class="banner warning" role="status">
    !{String corrected = shown.correctedBits().stream().map(String::valueOf).collect(Collectors.joining(", "));}
    <strong>
      ${page.say(shown.correctedBits().size() == 1 ? "decode.corrected.bit" : "decode.corrected.bits", corrected)}
    </strong>
    <p>${page.say("decode.corrected.why")}</p>
  </div>
@endif
@if(shown.lostSecondField())
  <div class="banner warning" role="status">
    <strong>${page.say("decode.second.lost")}</strong>
    <p>${page.say("decode.second.lost.why")}</p>
  </div>
@endif
@if(beacon.hexId().isPresent())
  !{var id = beacon.hexId().get();}
  <div class="cards">
    <section class="card">
      <h2>${page.say("decode.beacon")}</h2>
      <dl class="facts">
        <dt>${page.say("decode.hexId")}</dt>
        <dd><strong>@template.tag.hexId(id)</strong></dd>
        @for(var fact : shown.facts())
          <dt>${fact.name()}</dt>
          <dd>${fact.value()}</dd>
        @endfor
      </dl>
      @if(!beacon.isMessage())
        <p class="hint">
          ${page.say("decode.unchecked")}
        </p>
      @endif
      @if(page.may(Links.beacon(id)))<p><a href="${Links.beacon(id)}">${page.say("decode.lookUp")}</a></p>@endif
    </section>
    <section class="card">
      <h2>${page.say("decode.tables")}</h2>
      <dl class="references">
        @for(var reference : shown.references())
          <dt>${reference.question()}</dt>
          <dd class="lines">${reference.answer()}</dd>
          <dd class="hint">${page.say("decode.source", reference.credit())}</dd>
        @endfor
      </dl>
    </section>
  </div>
@endif
!{var rows = shown.rows();}
@if(!rows.isEmpty())
  <h2>${page.say("decode.fields")}</h2>
  @template.tag.table(label = page.say("decode.fields.label"), content = @`
    <thead>
      <tr>
        <th>${page.say("decode.column.bits")}</th>
        <th>${page.say("decode.column.field")}</th>
        <th>${page.say("decode.column.meaning")}</th>
        <th>${page.say("decode.column.binary")}</th>
      </tr>
    </thead>
    <tbody>
      @for(var row : rows)
        <tr>
          <td class="nowrap">${row.range().toString()}</td>
          <td>${row.name()}@if(row.faulty()) <span class="badge danger">${page.say("decode.faulty")}</span>@endif</td>
          <td>${row.meaning()}</td>
          <td class="bits">@for(var bit : row.bits())@template.decode.bit(page, bit)@endfor</td>
        </tr>
      @endfor
    </tbody>
  `)
  <p class="hint">${page.say("decode.numbering")}</p>
@endif
