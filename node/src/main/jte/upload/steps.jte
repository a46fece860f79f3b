@param org.openibrd.web.Page page
@param int current
<ol class="steps">
  <li aria-current="${current == 1 ? "step" : null}">${page.say("upload.step1")}</li>
  <li aria-current="${current == 2 ? "step" : null}">${page.say("upload.step2")}</li>
  <li aria-current="${current == 3 ? "step" : null}">${page.say("upload.step3")}</li>
</ol>
