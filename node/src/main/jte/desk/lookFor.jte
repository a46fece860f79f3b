@param java.util.List<org.openibrd.registry.ShownField> fields
@if(!fields.isEmpty())
  <section class="card look-for">
    <h2>What to look for</h2>
    <dl>
      @for(var field : fields)
        <div class="${field.field().type() == org.openibrd.registry.FieldType.LINES ? "whole-row" : null}">
          <dt>${field.label()}</dt>
          <dd>@template.tag.value(field)</dd>
        </div>
      @endfor
    </dl>
  </section>
@endif
