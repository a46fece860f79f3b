@param org.openibrd.web.Page page
@param String cancel
<p class="actions">
  <button class="primary" name="step" value="save">${page.say("owner.save")}</button>
  <button name="step" value="back" formnovalidate>${page.say("owner.form.back")}</button>
  <a href="${cancel}">${page.say("page.cancel")}</a>
</p>
@template.owner.languages(page, "review")
