@param org.openibrd.web.Page page
@param String label
@param String cancel
<p class="actions">
  <button class="primary">${label}</button>
  <a href="${cancel}">${page.say("page.cancel")}</a>
</p>
