@param org.openibrd.rescue.LookUpResult result
@if(result.referral().isPresent())
  !{var referral = result.referral().get();}
  <section class="card">
    <h2>Whom to ask</h2>
    <p>${referral.advice()}</p>
    @if(referral.contact().isPresent())
      !{var contact = referral.contact().get();}
      <dl class="facts">
        @if(!contact.phone().isEmpty())<dt>Phone</dt><dd>${contact.phone()}</dd>@endif
        @if(!contact.email().isEmpty())<dt>E-mail</dt><dd>${contact.email()}</dd>@endif
        @if(!contact.website().isEmpty())<dt>Website</dt><dd>${contact.website()}</dd>@endif
        @if(!contact.address().isEmpty())<dt>Address</dt><dd class="lines">${contact.address()}</dd>@endif
      </dl>
    @endif
  </section>
@endif
