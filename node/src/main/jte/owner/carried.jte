<%-- What a form takes along unseen. A review takes the typed values too. --%>
@import org.openibrd.web.owner.RecordForm
@param org.openibrd.web.Page page
@param RecordForm form
@param boolean values = false
@template.tag.csrf(page)
@for(var hidden : form.carried().entrySet())
  <input type="hidden" name="${hidden.getKey()}" value="${hidden.getValue()}">
@endfor
@if(values)
  @for(var typed : form.values().entrySet())
    <input type="hidden" name="${typed.getKey().id()}" value="${typed.getValue()}">
  @endfor
@endif
