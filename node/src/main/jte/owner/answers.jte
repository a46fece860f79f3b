<%-- The answers step by step, each with a button that opens its step. --%>
@import org.openibrd.web.owner.RecordForm
@param org.openibrd.web.Page page
@param RecordForm form
<form method="post" action="${page.request().path()}">
  @template.owner.carried(page, form, true)
  @for(var step : form.steps())
    !{var lines = form.answers(step);}
    !{String action = page.say(lines.isEmpty() ? "steps.add" : "steps.change");}
    <section class="card answers">
      <div>
        <h2>${step.title(page.language())}</h2>
        <button class="small" name="open" value="${step.id()}" aria-label="${action}: ${step.title(page.language())}">
          ${action}
        </button>
      </div>
      @if(!lines.isEmpty())@template.owner.lines(lines)@endif
    </section>
  @endfor
</form>
