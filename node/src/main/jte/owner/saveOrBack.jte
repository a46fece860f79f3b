@param org.openibrd.web.Page page
@param String back
@param String label
<p class="actions">
  <button class="primary" name="step" value="save">${page.say("owner.save")}</button>
  <button name="step" value="${back}" formnovalidate>${label}</button>
  <button class="plain" name="step" value="cancel" formnovalidate>${page.say("page.cancel")}</button>
</p>
@template.owner.languages(page, "check")
