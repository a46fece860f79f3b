@import java.util.List
@param org.openibrd.web.Page page
@param String email
@param java.util.Optional<org.openibrd.accounts.SecondFactor> factor
@param List<org.openibrd.accounts.Sessions.Listed> sessions
@template.layout(page = page, title = "My sign-in", topic = "accounts", content = @`
  <h1>My sign-in</h1>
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
  <h2>Sessions at this site</h2>
  @template.tag.table(label = "Sessions", content = @`
    @template.tag.head(List.of("Signed in", "From", "Last used", "Action"))
    <tbody>
      @for(var session : sessions)
        <tr>
          <th scope="row">
            @if(session.started().isPresent())@template.tag.time(session.started().get())@else Not known @endif
          </th>
          <td><code>${session.address()}</code></td>
          <td>@template.tag.time(session.lastSeen())</td>
          <td>
            @if(session.hasToken(page.request().signIn().orElseThrow().token()))
              @template.tag.badge("info", "This browser")
            @else
              @template.admin.button(page, "/me/sessions/end", "End", "small", List.of("id", session.id()))
            @endif
          </td>
        </tr>
      @endfor
    </tbody>
  `)
  <div class="actions">
    @template.admin.button(page, "/me/sessions/end-others", "End my other sessions, at every site")
  </div>
`)
