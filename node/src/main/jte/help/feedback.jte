@import java.util.List
@import org.openibrd.feedback.Question
@param org.openibrd.web.Page page
@param java.util.Map<Question, String> answers
@param java.util.Map<Question, String> problems
!{var language = page.language();}
@template.layout(page = page, title = page.say("page.menu.feedback"), width = "narrow", content = @`
  <h1>${page.say("page.menu.feedback")}</h1>
  <p class="lead">${page.say("feedback.lead")}</p>
  <form method="post" action="/feedback">
    @template.tag.csrf(page)
    <div class="card">
      @for(Question question : List.of(Question.USER_TYPE, Question.ACTIVITY, Question.CATEGORY))
        @template.tag.select(
            name = question.id(),
            label = question.label(language),
            options = question.choices(language),
            value = answers.getOrDefault(question, ""),
            error = problems.getOrDefault(question, ""),
            placeholder = page.say("feedback.choose"),
            required = true)
      @endfor
      @template.tag.textarea(
          name = "comment",
          label = Question.COMMENT.label(language),
          value = answers.getOrDefault(Question.COMMENT, ""),
          error = problems.getOrDefault(Question.COMMENT, ""),
          hint = page.say("feedback.comment.hint"),
          rows = 7,
          required = true)
    </div>
    <fieldset>
      <legend>${page.say("feedback.reply")}</legend>
      @template.tag.input(
          name = "name",
          label = Question.NAME.label(language),
          value = answers.getOrDefault(Question.NAME, ""),
          error = problems.getOrDefault(Question.NAME, ""),
          autocomplete = "name")
      <div class="row">
        @template.tag.input(
            name = "email",
            type = "email",
            label = Question.EMAIL.label(language),
            value = answers.getOrDefault(Question.EMAIL, ""),
            error = problems.getOrDefault(Question.EMAIL, ""),
            autocomplete = "email")
        @template.tag.input(
            name = "phone",
            type = "tel",
            label = Question.PHONE.label(language),
            value = answers.getOrDefault(Question.PHONE, ""),
            error = problems.getOrDefault(Question.PHONE, ""),
            autocomplete = "tel")
      </div>
      @template.tag.textarea(
          name = "address",
          label = Question.ADDRESS.label(language),
          value = answers.getOrDefault(Question.ADDRESS, ""),
          error = problems.getOrDefault(Question.ADDRESS, ""),
          rows = 2)
    </fieldset>
    <p class="actions">
      <button class="primary">${page.say("feedback.send")}</button> <a href="/">${page.say("page.cancel")}</a>
    </p>
  </form>
`)
