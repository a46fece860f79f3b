@import org.openibrd.registry.RegistrationState
@param org.openibrd.web.Page page
@param RegistrationState standing
<span class="badge ${standing == RegistrationState.OPEN ? "success" : standing == RegistrationState.CLAIM ? "warning" : "danger"}">${page.say("history.standing." + standing)}</span>
