<%-- A one-line field. Verbatim turns off a phone's corrections. Give an id when two forms on a page share a name. --%>
@param String name
@param String label
@param String value = ""
@param String type = "text"
@param String hint = ""
@param String error = ""
@param String warning = ""
@param boolean required = false
@param boolean autofocus = false
@param boolean verbatim = false
@param String autocomplete = null
@param String inputmode = null
@param String css = null
@param String id = null
@param String list = null
!{String own = id == null ? name : id;}
<%-- In a field of the type email, browsers refuse an accented local part and rewrite an accented domain. --%>
!{boolean email = type.equals("email");}
@template.tag.field(id = own, label = label, hint = hint, error = error, warning = warning, control = @`
  <input id="${own}" name="${name}" type="${email ? "text" : type}" value="${value}" class="${css}"
      required="${required}" autofocus="${autofocus}" autocomplete="${autocomplete}"
      inputmode="${email ? "email" : inputmode}" list="${list}"
      spellcheck="${verbatim || email ? "false" : null}" autocapitalize="${verbatim || email ? "none" : null}"
      aria-invalid="${error.isEmpty() ? null : "true"}" aria-describedby="${own}-notes">
`)
