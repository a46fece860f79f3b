<%-- The sign-in of an account that comes from the identity provider. --%>
@param org.openibrd.web.Page page
@param String email
@param java.util.Optional<org.openibrd.accounts.SecondFactor> factor
<div class="cards halves">
  <section class="card">
    <h2>Through your organisation</h2>
    <p>You have no password here. Your organisation looks after your password and your role.</p>
    <p>
      @if(email.isEmpty())This site has no e-mail address for you.@else Reports and letters go to ${email}.@endif
      An administrator can change that.
    </p>
  </section>
  <section class="card">
    <h2>Second factor</h2>
    @if(factor.isPresent())
      @template.signin.state(page, factor)
      <p>This site asks for its code unless your organisation says that it checked a second factor.</p>
      <p class="actions"><a class="button" href="/me/second-factor">Replace or turn off</a></p>
    @else
      <p>
        Turn it on at your organisation. If your role needs one and your organisation checks none, this site sets one
        up with you as you sign in.
      </p>
    @endif
  </section>
</div>
