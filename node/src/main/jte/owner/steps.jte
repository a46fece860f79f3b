@param org.openibrd.web.Page page
@param int at
<ol class="steps">
  @for(int step = 1; step <= 3; step++)
    <li aria-current="${step == at ? "step" : null}">${page.say("owner.step." + step)}</li>
  @endfor
</ol>
