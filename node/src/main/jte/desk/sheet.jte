<%-- One registration as a call sheet: whom to ring, then what to look for. --%>
@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.registry.Section
@import org.openibrd.registry.ShownField
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration registration
@param gg.jte.Content afterContacts = null
<div class="cards">
  @for(Section contact : Section.CONTACTS)
    @template.desk.contact(page, registration, contact, contact.nameField())
  @endfor
  @template.desk.contact(page, registration, Section.OWNER, Field.OWNER_NAME)
</div>
${afterContacts}
<div class="columns">
  @template.tag.fields(page, registration, Section.VEHICLE)
  !{var more = ShownField.of(registration, Section.OWNER, page.language()).stream()
      .filter(shown -> shown.field() != Field.OWNER_NAME && shown.field().type() != FieldType.PHONE)
      .toList();}
  @if(!more.isEmpty())
    <section class="card">
      <h2>More from the owner</h2>
      <dl class="facts">
        @for(ShownField field : more)
          <dt>${field.label()}</dt>
          <dd>@template.tag.value(field)</dd>
        @endfor
      </dl>
    </section>
  @endif
  @template.tag.fields(page, registration, Section.BEACON)
  @template.tag.fields(page, registration, Section.UPKEEP)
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
