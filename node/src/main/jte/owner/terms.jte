<%-- The disclaimer and the release of data (D.001 6.10). --%>
@param org.openibrd.web.Page page
<ul class="terms">
  <li>${page.say("owner.terms.release")}</li>
  <li>${page.say("owner.terms.duty")}</li>
  <li>${page.say("owner.terms.liability")}</li>
</ul>
@template.help.ownText(page, org.openibrd.sites.profile.ProfileField.DISCLAIMER)
