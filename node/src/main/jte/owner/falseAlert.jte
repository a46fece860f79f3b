@param org.openibrd.web.Page page
<ol>
  <li>${page.say("care.falseAlert.off")}</li>
  <li>${page.say("care.falseAlert.call")}</li>
  <li>${page.say("care.falseAlert.tell")}</li>
</ol>
