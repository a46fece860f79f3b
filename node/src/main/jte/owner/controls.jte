@import java.util.List
@import org.openibrd.registry.Field
@import org.openibrd.registry.FieldType
@import org.openibrd.web.owner.LengthControl
@import org.openibrd.web.owner.RecordForm
@param org.openibrd.web.Page page
@param RecordForm form
@param List<Field> fields
@param org.openibrd.registry.ChoiceLists lists
<div class="controls">
  @for(Field field : fields)
    !{var listed = lists.options(field, page.language());}
    !{var options = form.options(field, listed);}
    !{boolean required = field.source() == Field.Source.REQUIRED;}
    !{String error = form.messages(field, true);}
    !{String warning = error.isEmpty() ? form.messages(field, false) : "";}
    !{boolean wide = field.type() == FieldType.LINES
        || (field.section().isContact() && field == field.section().nameField());}
    !{boolean length = field == Field.LENGTH;}
    !{boolean first = field.phoneType().isPresent() || form.takesOther(field) || length
        || field == Field.SURVIVAL1_COUNT;}
    !{boolean numeric = field.type() == FieldType.NUMBER || field.type() == FieldType.MMSI;}
    <div class="${wide ? "full-width" : first ? "first" : null}">
      @if(field == Field.RADIO_EQUIPMENT)
        @template.owner.radio(page, form, listed)
      @elseif(!options.isEmpty())
        @template.tag.select(
            name = field.id(),
            label = form.label(field),
            options = options,
            value = form.value(field),
            placeholder = form.placeholder(field),
            required = required,
            error = error,
            warning = warning,
            autocomplete = form.autocomplete(field))
      @elseif(field.type() == FieldType.LINES)
        @template.tag.textarea(
            name = field.id(),
            label = form.label(field),
            value = form.value(field),
            rows = 3,
            hint = form.hint(field),
            error = error,
            warning = warning)
      @else
        @template.tag.input(
            name = field.id(),
            label = form.label(field),
            value = length ? LengthControl.of(form.value(field)).number() : form.value(field),
            hint = form.hint(field),
            required = required,
            error = error,
            warning = warning,
            verbatim = field.type() != FieldType.TEXT,
            inputmode = field.type() == FieldType.EMAIL ? "email" : numeric ? "numeric" : length ? "decimal" : null,
            autocomplete = form.autocomplete(field))
      @endif
    </div>
    @if(length)
      !{var control = LengthControl.of(form.value(field));}
      <div>
        @template.tag.select(
            name = LengthControl.UNIT,
            label = page.say("length.unit"),
            options = control.units(page.language()),
            value = control.unit())
      </div>
    @elseif(form.takesOther(field))
      <div>@template.tag.input(name = field.id() + RecordForm.OTHER, label = page.say("owner.form.other"))</div>
    @endif
  @endfor
</div>
