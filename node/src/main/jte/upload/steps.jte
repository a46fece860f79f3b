@param int current
<ol class="steps">
  <li aria-current="${current == 1 ? "step" : null}">Choose a file</li>
  <li aria-current="${current == 2 ? "step" : null}">Check the preview</li>
  <li aria-current="${current == 3 ? "step" : null}">Store the records</li>
</ol>
