@param org.openibrd.rescue.LookUpResult result
@if(result.referral().isPresent())
  !{var referral = result.referral().get();}
  <section class="card">
    <h2>Whom to ask</h2>
    <p>${referral.advice()}</p>
    @if(referral.contact().isPresent())
      !{var contact = referral.contact().get();}
      <dl class="facts">
        @if(!contact.phone().isEmpty())
          <%-- A point of contact may serve several countries, so only a number with its country code is linked. --%>
          !{var dial = org.openibrd.text.PhoneNumbers.e164(contact.phone(), java.util.Set.of());}
          <dt>Phone</dt>
          <dd>@if(dial.isEmpty())${contact.phone()}@else<a href="tel:${dial.get()}">${contact.phone()}</a>@endif</dd>
        @endif
        @if(!contact.email().isEmpty())<dt>E-mail</dt><dd>${contact.email()}</dd>@endif
        @if(!contact.website().isEmpty())<dt>Website</dt><dd>${contact.website()}</dd>@endif
        @if(!contact.address().isEmpty())<dt>Address</dt><dd class="lines">${contact.address()}</dd>@endif
      </dl>
    @endif
  </section>
@endif
