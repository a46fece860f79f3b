<%-- The site does the checking, so that every problem is told at once and in the page's language. --%>
@import org.openibrd.web.owner.RecordForm
@param org.openibrd.web.Page page
@param RecordForm form
@param String cancel
<form method="post" action="${page.request().path()}" novalidate>
  @template.owner.carried(page, form)
  <p class="hint">${page.say("owner.form.required")}</p>
  @for(var section : RecordForm.SECTIONS)
    <fieldset>
      <legend>${section.label(page.language())}</legend>
      @template.owner.controls(page, form, form.fields(section, false))
      !{var spare = form.fields(section, true);}
      @if(!spare.isEmpty())
        <details open="${spare.stream().anyMatch(form::isInUse)}">
          <summary>${page.say("owner.form.morePhones")}</summary>
          @template.owner.controls(page, form, spare)
        </details>
      @endif
    </fieldset>
  @endfor
  <p class="actions">
    <button class="primary" name="step" value="review">${page.say("owner.form.review")}</button>
    <a href="${cancel}">${page.say("page.cancel")}</a>
  </p>
    @template.owner.languages(page, "back")
</form>
