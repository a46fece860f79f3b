<%-- What is due to be replaced, and what to do with a beacon that went off or is no longer wanted. --%>
@import org.openibrd.registry.Expiry
@param org.openibrd.web.Page page
@param java.util.List<Expiry> due
@param boolean changeable
@for(Expiry expiry : due)
  <div class="banner ${expiry.passed() ? "danger" : "warning"}">
    <strong>${expiry.phrase().in(page.language())}</strong>
    <p>${page.say("care.replace")}</p>
    @if(changeable)<p><a href="/my/edit?page=beacon">${page.say("care.newDate")}</a></p>@endif
  </div>
@endfor
<div class="no-print">
  <details>
    <summary>${page.say("care.falseAlert")}</summary>
    @template.owner.falseAlert(page)
    <p>${page.say("care.falseAlert.after")}</p>
  </details>
  <details>
    <summary>${page.say("care.disposal")}</summary>
    <p>${page.say("care.disposal.text")}</p>
    @if(changeable)<p><a href="/my/status">${page.say("owner.status")}</a></p>@endif
  </details>
</div>
