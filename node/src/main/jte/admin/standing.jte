@import org.openibrd.registry.Registration.Standing
@param org.openibrd.web.Page page
@param Standing standing
<span class="badge ${standing == Standing.OPEN ? "success" : standing == Standing.CLAIM ? "warning" : "danger"}">${page.say("history.standing." + standing)}</span>
