@param String name
@param String label
@param String value = ""
@param int rows = 4
@param String hint = ""
@param String error = ""
@param String warning = ""
@param boolean required = false
@param String css = null
@param String id = null
!{String own = id == null ? name : id;}
@template.tag.field(id = own, label = label, hint = hint, error = error, warning = warning, control = @`
  <textarea id="${own}" name="${name}" rows="${rows}" class="${css}" required="${required}"
      aria-invalid="${error.isEmpty() ? null : "true"}" aria-describedby="${own}-notes">${value}</textarea>
`)
