<%-- A label, a hint and any problems around one control, which names ID-notes in its aria-describedby. --%>
@param String id
@param String label
@param String hint
@param String error
@param String warning
@param gg.jte.Content control
<div class="field${!error.isEmpty() ? " has-error" : !warning.isEmpty() ? " has-warning" : ""}">
  <label for="${id}">${label}</label>
  ${control}
  <div id="${id}-notes">
    @if(!error.isEmpty())<p class="error">${error}</p>@endif
    @if(!warning.isEmpty())<p class="warning">${warning}</p>@endif
    @if(!hint.isEmpty())<p class="hint">${hint}</p>@endif
  </div>
</div>
