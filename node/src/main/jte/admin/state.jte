@import org.openibrd.registry.RegistrationState
@param org.openibrd.web.Page page
@param RegistrationState state
!{String tone = state == RegistrationState.OPEN ? "success" : state == RegistrationState.CLAIM ? "warning" : "danger";}
<span class="badge ${tone}">${page.say("history.state." + state)}</span>
