<%-- One registration as a call sheet: whom to ring, then what to look for. --%>
@import org.openibrd.registry.Field
@import org.openibrd.registry.Section
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration registration
@param gg.jte.Content afterContacts = null
<div class="cards">
  @template.desk.contact(page, registration, Section.PRIMARY, Field.PRIMARY_NAME)
  @template.desk.contact(page, registration, Section.ALTERNATE, Field.ALTERNATE_NAME)
  @template.desk.contact(page, registration, Section.OWNER, Field.OWNER_NAME)
</div>
${afterContacts}
<div class="columns">
  @for(Section section : java.util.List.of(Section.VEHICLE, Section.OWNER, Section.BEACON, Section.UPKEEP))
    @template.tag.fields(page, registration, section)
  @endfor
</div>
@for(var conflict : registration.conflicts())
  <section class="card">
    <h2>Conflicting values, from site ${conflict.stamp().site()}</h2>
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
