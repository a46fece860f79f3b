@import java.util.List
@import org.openibrd.feedback.Feedback
@import org.openibrd.feedback.Question
@param org.openibrd.web.Page page
@param List<Feedback> messages
@param int current
@param int last
@template.admin.frame(page = page, title = "Feedback", content = @`
  <h1>Feedback</h1>
  @template.tag.tabs(
      page, "Feedback", List.of("/admin/feedback", "Waiting", "/admin/feedback/dealt-with", "Dealt with"))
  @if(messages.isEmpty())<p class="empty">There is none.</p>@endif
  @for(Feedback message : messages)
    !{String here = "/admin/feedback/" + org.openibrd.http.Params.encode(message.key());}
    <section class="card">
      <h2>${message.answer(Question.CATEGORY)}</h2>
      <p class="hint">
        @template.tag.time(message.at()) · ${message.sender()} · ${message.answer(Question.USER_TYPE)} ·
        ${message.answer(Question.ACTIVITY)}
      </p>
      <p class="lines prose">${message.answer(Question.COMMENT)}</p>
      <dl class="facts prose">
        @for(Question question : List.of(Question.NAME, Question.EMAIL, Question.PHONE, Question.ADDRESS))
          @if(!message.answer(question).isEmpty())
            <dt>${question.label(page.language())}</dt><dd class="lines">${message.answer(question)}</dd>
          @endif
        @endfor
        @if(!message.isWaiting())<dt>Dealt with by</dt><dd>${message.dealtWithBy()}</dd>@endif
      </dl>
      <div class="actions">
        @if(message.isWaiting())
          @template.admin.button(page, here + "/close", "Mark as dealt with")
        @else
          @template.admin.button(page, here + "/reopen", "Reopen")
          @template.admin.button(page, here + "/erase", "Erase for good", "danger")
        @endif
      </div>
    </section>
  @endfor
  @template.tag.pagination(page, current, last)
`)
