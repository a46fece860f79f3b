<%-- One section of a registration as a card, or nothing if the section is empty. --%>
@import org.openibrd.registry.Registration
@import org.openibrd.registry.Section
@import org.openibrd.registry.ShownField
@param org.openibrd.web.Page page
@param Registration registration
@param Section section
!{var fields = ShownField.of(registration, section, page.language());}
@if(!fields.isEmpty())
  <section class="card">
    <h2>${section.label(page.language())}</h2>
    <dl class="facts">
      @for(ShownField field : fields)
        <dt>${field.label()}</dt>
        <dd>@template.tag.value(field)</dd>
      @endfor
    </dl>
  </section>
@endif
