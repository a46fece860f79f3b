@import java.util.List
@import org.openibrd.web.owner.CredentialInputs
@import org.openibrd.web.owner.FormEdit
@import org.openibrd.web.owner.RecordForm
@import org.openibrd.web.owner.Target
@param org.openibrd.web.Page page
@param RecordForm form
@param List<FormEdit.Step> steps
@param CredentialInputs credentials
@param boolean takesPassword
@param java.util.Optional<org.openibrd.registry.OwnerMatch> likelyOwner
@param List<String> questions
@template.layout(page = page, title = page.say("owner.review"), languages = false,
    topic = Target.topic(page.request(), "edit"), content = @`
  <div class="record-form">
    @template.owner.head(page, form.id(), page.say("owner.review"))
    @template.owner.problems(page, form, false)
    @if(steps.isEmpty())
      <p class="empty">${page.say("owner.edit.nothing")}</p>
    @else
      @template.tag.table(label = page.say("owner.review"), content = @`
        @template.tag.head(
            List.of(page.say("owner.edit.field"), page.say("owner.edit.before"), page.say("owner.edit.after")))
        <tbody>
          @for(var step : steps)
            <tr>
              <th scope="row">${step.label()}</th>
              <td class="lines muted">${step.before()}</td>
              <td class="lines">${step.after()}</td>
            </tr>
          @endfor
        </tbody>
      `)
    @endif
    <form method="post" action="${page.request().path()}">
      @template.owner.carried(page, form, true)
      @if(likelyOwner.isPresent())@template.owner.whichOwner(page, likelyOwner.get())@endif
      @template.owner.credentials(page, credentials, questions)
      @if(takesPassword)<div class="card">@template.account.present(page, "present")</div>@endif
      @if(!Target.isStaff(page.request()))
        <section class="card">
          <h2>${page.say("owner.terms")}</h2>
          @template.owner.terms(page)
          @template.tag.checkbox(name = "accept", label = page.say("owner.terms.accept"), required = true)
        </section>
      @endif
      @template.owner.saveOrBack(page, "answers", page.say("steps.more"))
    </form>
  </div>
`)
