<%-- With type = "radio" it is one of a group, which belongs in a fieldset. --%>
@param String name
@param String label
@param boolean checked = false
@param String value = "yes"
@param String type = "checkbox"
@param String hint = ""
@param String error = ""
@param boolean required = false
<label class="choice">
  <input type="${type}" name="${name}" value="${value}" checked="${checked}" required="${required}"
      aria-invalid="${error.isEmpty() ? null : "true"}">
  <span>
    ${label}
    @if(!error.isEmpty())<span class="error">${error}</span>@endif
    @if(!hint.isEmpty())<span class="hint">${hint}</span>@endif
  </span>
</label>
