@import org.openibrd.registry.RegistrationState
@param org.openibrd.web.Page page
@param RegistrationState state
<span class="badge ${state == RegistrationState.OPEN ? "success" : state == RegistrationState.CLAIM ? "warning" : "danger"}">${page.say("history.state." + state)}</span>
