<%-- For staff who change the owner's name. The likelier answer is chosen, and none where that is unclear. --%>
@import org.openibrd.registry.OwnerMatch
@param org.openibrd.web.Page page
@param OwnerMatch likely
<fieldset>
  <legend>${page.say("owner.which")}</legend>
  <label class="choice">
    <input type="radio" name="owner" value="same" required checked="${likely == OwnerMatch.SAME}">
    ${page.say("owner.which.same")}
  </label>
  <label class="choice">
    <input type="radio" name="owner" value="new" required checked="${likely == OwnerMatch.OTHER}">
    ${page.say("owner.which.new")}
  </label>
  <p class="hint">${page.say("owner.which.hint")}</p>
</fieldset>
