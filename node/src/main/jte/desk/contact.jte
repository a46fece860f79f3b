@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.registry.Section
@import org.openibrd.registry.ShownField
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration registration
@param Section section
@param Field name
!{var fields = ShownField.of(registration, section, page.language());}
@if(!fields.isEmpty())
  <section class="card contact">
    <h2>${section.label(page.language())}</h2>
    <p class="name">${registration.get(name)}</p>
    @for(ShownField field : fields)
      @if(field.field().type() == FieldType.PHONE)
        <p class="number">@template.tag.value(field)</p>
      @endif
    @endfor
    <%-- The owner's other details have a card of their own. --%>
    @for(ShownField field : fields)
      @if(section != Section.OWNER && field.field() != name && field.field().type() != FieldType.PHONE)
        <p class="hint">${field.value()}</p>
      @endif
    @endfor
  </section>
@endif
