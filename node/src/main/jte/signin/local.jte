<%-- What an account with a password of its own can change. --%>
@param org.openibrd.web.Page page
@param String email
@param java.util.Optional<org.openibrd.accounts.SecondFactor> factor
<div class="cards halves">
  <form class="card" method="post" action="/me/password">
    <h2>Password</h2>
    @template.tag.csrf(page)
    @template.account.present(page, "present-password")
    @template.owner.newPassword(page, true)
    <p class="actions"><button>Change password</button></p>
  </form>
  <div>
    <section class="card">
      <h2>Second factor</h2>
      @template.signin.state(page, factor)
      <p class="actions">
        <a class="button" href="/me/second-factor">${factor.isEmpty() ? "Set it up" : "Replace or turn off"}</a>
      </p>
    </section>
    <form class="card" method="post" action="/me/email">
      <h2>E-mail address</h2>
      @template.tag.csrf(page)
      @template.tag.input(
          name = "email",
          label = "Address",
          hint = "Reports go here, and a letter about each change to your sign-in.",
          value = email,
          verbatim = true,
          inputmode = "email",
          autocomplete = "email")
      @template.account.present(page, "present-email")
      <p class="actions"><button>Save address</button></p>
    </form>
  </div>
</div>
