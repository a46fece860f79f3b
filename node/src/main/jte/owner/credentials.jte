<%-- A page that is shown again repeats the question, and never the password or the answer. --%>
@import org.openibrd.registry.Field
@import org.openibrd.web.owner.CredentialInputs
@param org.openibrd.web.Page page
@param CredentialInputs credentials
@param java.util.List<String> questions
@if(credentials != CredentialInputs.NONE)
  !{boolean required = credentials == CredentialInputs.REQUIRED;}
  <fieldset>
    <legend>${page.say("owner.password.title")}</legend>
    <p class="hint">${page.say(required ? "owner.password.why" : "owner.password.optional")}</p>
    @template.owner.newPassword(page, required)
    <div class="row secrets">
      @template.tag.input(
          name = "ChallengeQuestion",
          label = Field.CHALLENGE_QUESTION.label(page.language()),
          hint = page.say("owner.password.question"),
          value = page.request().form().get("ChallengeQuestion"),
          required = required,
          list = "questions",
          autocomplete = "off")
      @template.tag.input(
          name = "ChallengeResponse",
          label = Field.CHALLENGE_RESPONSE.label(page.language()),
          hint = page.say("owner.password.answer"),
          required = required,
          autocomplete = "off",
          verbatim = true)
    </div>
    <datalist id="questions">
      @for(String question : questions)<option value="${question}"></option>@endfor
    </datalist>
  </fieldset>
@endif
