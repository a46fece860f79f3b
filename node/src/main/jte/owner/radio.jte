@import org.openibrd.registry.Field
@import org.openibrd.web.owner.RadioControl
@param org.openibrd.web.Page page
@param org.openibrd.web.owner.RecordForm form
@param java.util.Map<String, String> options
!{Field field = Field.RADIO_EQUIPMENT;}
!{var control = RadioControl.of(form.value(field), options.keySet());}
<fieldset class="ticks">
  <legend>${form.label(field)}</legend>
  <input type="hidden" name="${RadioControl.SHOWN}" value="${form.value(field)}">
  @for(var option : options.entrySet())
    @template.tag.checkbox(
        name = RadioControl.TICKED,
        label = option.getValue(),
        value = option.getKey(),
        checked = control.ticked().contains(option.getKey()))
  @endfor
  @template.tag.input(
      name = field.id(),
      label = page.say("owner.form.otherRadio"),
      value = control.other(),
      hint = form.hint(field),
      error = form.messages(field, true),
      warning = form.messages(field, false),
      autocomplete = "off")
</fieldset>
