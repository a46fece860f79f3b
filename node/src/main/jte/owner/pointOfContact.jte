@import java.util.List
@param org.openibrd.web.Page page
@param java.util.Optional<org.openibrd.registry.PointOfContact> contact
@if(contact.isPresent())
  !{var registry = contact.get();}
  <section class="card">
    <h2>${registry.name()}</h2>
    @if(!registry.website().isEmpty())
      <p class="address"><a href="${registry.website()}">${registry.website()}</a></p>
    @endif
    @for(String way : List.of(registry.email(), registry.phone(), registry.address()))
      @if(!way.isEmpty())<p class="lines">${way}</p>@endif
    @endfor
  </section>
@else
  <p>${page.say("owner.elsewhere.unknown")}</p>
@endif
