<%-- The options map values to labels, in order. A placeholder labels a first option that has no value. --%>
@param String name
@param String label
@param java.util.Map<String, String> options
@param String value = ""
@param String placeholder = null
@param String hint = ""
@param String error = ""
@param String warning = ""
@param boolean required = false
@param String id = null
@param String autocomplete = null
!{String own = id == null ? name : id;}
@template.tag.field(id = own, label = label, hint = hint, error = error, warning = warning, control = @`
  <select id="${own}" name="${name}" required="${required}" aria-invalid="${error.isEmpty() ? null : "true"}"
      aria-describedby="${own}-notes" autocomplete="${autocomplete}">
    @if(placeholder != null)<option value="">${placeholder}</option>@endif
    @for(var option : options.entrySet())
      <option value="${option.getKey()}" selected="${option.getKey().equals(value)}">${option.getValue()}</option>
    @endfor
  </select>
`)
