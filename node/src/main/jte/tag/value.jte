@param org.openibrd.registry.ShownField field
@if(field.dial().isEmpty())
  <span class="lines">${field.value()}</span>
@else
  <a class="phone" href="tel:${field.dial()}">${field.value()}</a>
@endif
@if(!field.note().isEmpty()) <span class="badge">${field.note()}</span>@endif
