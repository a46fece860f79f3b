@import java.util.List
@param org.openibrd.web.Page page
@param String email
@param java.util.Optional<org.openibrd.accounts.SecondFactor> factor
@param List<org.openibrd.accounts.Sessions.Listed> sessions
@template.layout(page = page, title = "My sign-in", topic = "accounts", content = @`
  <h1>My sign-in</h1>
  @if(page.actor().usesSingleSignOn())
    @template.signin.provided(page, email, factor)
  @else
    @template.signin.local(page, email, factor)
  @endif
  <h2>Sessions at this site</h2>
  @template.tag.table(label = "Sessions", content = @`
    @template.tag.head(List.of("Signed in", "From", "Last used", "Action"))
    <tbody>
      @for(var listed : sessions)
        !{var session = listed.session();}
        <tr>
          <th scope="row">
            @if(session.started().isPresent())@template.tag.time(session.started().get())@else Not known @endif
          </th>
          <td><code>${listed.address()}</code></td>
          <td>@template.tag.time(session.lastSeen())</td>
          <td>
            @if(listed.hasToken(page.request().signIn().orElseThrow().token()))
              @template.tag.badge("info", "This browser")
            @else
              @template.admin.button(page, "/me/sessions/end", "End", "small", List.of("id", listed.id()))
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
