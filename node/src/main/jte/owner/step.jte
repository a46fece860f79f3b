<%-- One step of the form. The site does the checking, so that problems are told in the page’s language. --%>
@import org.openibrd.web.owner.FormStep
@import org.openibrd.web.owner.RecordForm
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param RecordForm form
@param FormStep step
@param boolean editing
@param org.openibrd.registry.ChoiceLists lists
!{String title = step.title(page.language());}
!{boolean change = editing || page.request().query().has("change");}
!{int number = form.steps().indexOf(step) + 1;}
@template.layout(page = page, title = form.hasErrors(step) ? page.say("steps.error", title) : title, width = "narrow",
    languages = false, topic = Target.topic(page.request(), editing ? "edit" : "register"), content = @`
  <p class="caption">
    ${page.say(editing ? "owner.edit" : "page.menu.register")}
    @if(!change && number > 0) · ${page.say("steps.number", number, form.steps().size())}@endif
    <br>@template.tag.hexId(form.id())
  </p>
  <h1>${title}</h1>
  @template.owner.problems(page, form.only(step), true)
  @if(!form.doubtfulPhones(step).isEmpty())
    <div class="banner warning" role="alert"><strong>${page.say("steps.phone.check")}</strong></div>
  @endif
  @if(!editing && number == 1)@template.owner.decoded(page, form.beacon())@endif
  @if(!step.lead(page.language()).isEmpty())<p>${step.lead(page.language())}</p>@endif
  <form method="post" action="${page.request().path()}" novalidate>
    @template.owner.carried(page, form.without(step), true)
    <input type="hidden" name="page" value="${step.id()}">
    @if(change)<input type="hidden" name="change" value="yes">@endif
    @for(String phone : form.doubtfulPhones(step))<input type="hidden" name="warned" value="${phone}">@endfor
    <div class="card">
      @if(form.asksForRequired(step))<p class="hint">${page.say("owner.form.required")}</p>@endif
      @template.owner.controls(page, form, form.fields(step, false), lists)
      !{var spare = form.fields(step, true);}
      @if(!spare.isEmpty())
        <details open="${spare.stream().anyMatch(form::isInUse)}">
          <summary>${page.say("owner.form.morePhones")}</summary>
          @template.owner.controls(page, form, spare, lists)
        </details>
      @endif
    </div>
    <p class="actions">
      <button class="primary" name="step" value="next">${page.say("owner.continue")}</button>
      @if(!change && number > 1)<button name="step" value="previous">${page.say("steps.back")}</button>@endif
      <button class="plain" name="step" value="cancel">${page.say("page.cancel")}</button>
    </p>
    @template.owner.languages(page, "stay")
  </form>
`)
