@param org.openibrd.rescue.CallSheet sheet
@param org.openibrd.registry.Registration registration
@if(!sheet.givenBy(registration).isEmpty())<p class="given-by">${sheet.givenBy(registration)}</p>@endif
