@param org.openibrd.auth.Account account
@param boolean locked
@if(!account.enabled())
  <span class="badge">Disabled</span>
@elseif(locked)
  <span class="badge warning">Locked here</span>
@else
  <span class="badge success">Active</span>
@endif
