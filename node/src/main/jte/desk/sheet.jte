<%-- One registration in the order of the job: whom to call, what to look for, who says so, where. Then the rest. --%>
@import java.util.List
@import org.openibrd.registry.Section
@param org.openibrd.web.Page page
@param org.openibrd.rescue.CallSheet sheet
@param org.openibrd.registry.Registration registration
@param gg.jte.Content afterCalls = null
@param String provenance = ""
@param gg.jte.Content positions = null
!{var description = new org.openibrd.rescue.Description(registration, page.language());}
!{var trips = sheet.trips(registration);}
<div class="at-once">
  <div>
    @template.desk.calls(org.openibrd.rescue.Call.inOrder(registration, trips, page.language()))
    ${afterCalls}
    @for(var trip : trips)
      @template.desk.facts(trip.heading(), trip.lines())
    @endfor
    @template.desk.lookFor(description.toLookFor())
    @for(var use : registration.uses())
      !{var text = use.describe(page.language());}
      @template.desk.facts(text.title(), text.lines())
    @endfor
    <div class="source">
      <p><strong>${sheet.age(registration)}</strong></p>
      @template.desk.givenBy(sheet, registration)
      @if(!provenance.isEmpty())<p>${provenance}</p>@endif
    </div>
  </div>
  ${positions}
</div>
@for(var conflict : registration.conflicts())
  <section class="card">
    <h2>Conflicting values, from site ${conflict.timestamp().site()}</h2>
    @if(conflict.values().isEmpty())
      <p>That site cleared ${conflict.group()}.</p>
    @else
      <dl class="facts">
        @for(var value : conflict.values().entrySet())
          <dt>${value.getKey().section().label(page.language())}: ${value.getKey().label(page.language())}</dt>
          <dd class="lines">${value.getKey().type().show(value.getValue(), page.language())}</dd>
        @endfor
      </dl>
    @endif
  </section>
@endfor
<div class="cards the-rest">
  @for(Section section : List.of(Section.OWNER, Section.BEACON, Section.UPKEEP))
    !{var fields = description.restOf(section);}
    @if(!fields.isEmpty())
      <section class="card">
        !{String giver = org.openibrd.rescue.Cautions.isClaim(registration) ? "claimant" : "owner";}
        <h2>${section == Section.OWNER ? "More from the " + giver : section.label(page.language())}</h2>
        <dl class="facts">
          @for(var field : fields)
            <dt>${field.label()}</dt>
            <dd>@template.tag.value(field)</dd>
          @endfor
        </dl>
      </section>
    @endif
  @endfor
</div>
