<%-- Only these keys are known to name no person. An account's key is a user name. --%>
@param org.openibrd.web.Page page
@param org.openibrd.ledger.Ref object
${object.type()}
@if(page.actor().can(org.openibrd.auth.Permission.SEE_PERSONAL_DATA)
    || java.util.Set.of("registration", "site", "policy").contains(object.type()))
  <code>${org.openibrd.text.PlainText.line(object.key(), 40)}</code>
@endif
