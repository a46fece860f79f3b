@import java.util.List
@import org.openibrd.auth.Permission
@import org.openibrd.auth.Role
@param org.openibrd.web.Page page
@param List<Role> required
@param List<org.openibrd.web.admin.SecondFactorAdminPages.Row> rows
@param List<String> olderSites
@template.admin.frame(page = page, title = "Second factor", topic = "accounts", content = @`
  <h1>Second factor</h1>
  <p class="lead">Where it is required, a user sets it up at their next sign-in. This holds at every site.</p>
  @template.signin.olderSites(page, olderSites)
  @template.tag.table(label = "Roles", content = @`
    @template.tag.head(List.of("Role", "Second factor", "Action"))
    <tbody>
      @for(Role role : Role.values())
        !{boolean must = required.contains(role);}
        <tr>
          <th scope="row">${role.label()}</th>
          <td>
            @template.tag.badge(must ? "success" : "", must ? "Required" : "Optional")
            @if(must && role.can(Permission.POSTPONE_SECOND_FACTOR))
              <span class="muted">Setting it up can be put off for a rescue. That is logged.</span>
            @endif
          </td>
          <td>
            @template.admin.button(page, "/admin/second-factor", must ? "Make optional" : "Require", "small",
                List.of("role", role.code(), "required", must ? "no" : "yes"))
          </td>
        </tr>
      @endfor
    </tbody>
  `)
  <h2>Users</h2>
  @template.tag.table(label = "Users", content = @`
    @template.tag.head(List.of("User", "Role", "Second factor", "Recovery codes left"))
    <tbody>
      @for(var row : rows)
        <tr>
          <th scope="row">
            <a href="${org.openibrd.web.admin.AccountPages.href(row.account().name())}">${row.account().name()}</a>
          </th>
          <td>${row.account().role().label()}</td>
          @if(row.factor().isPresent())
            <td>
              @template.tag.badge(row.exposed() ? "warning" : "success", row.exposed() ? "To replace" : "On")
              since @template.tag.time(row.factor().get().since())
            </td>
            <td>${row.factor().get().recoveryCodesLeft()}</td>
          @else
            !{boolean owed = required.contains(row.account().role());}
            <td>@template.tag.badge(owed ? "warning" : "", owed ? "Not set up yet" : "None")</td>
            <td></td>
          @endif
        </tr>
      @endfor
    </tbody>
  `)
  <form class="card" method="post" action="/admin/second-factor/reset">
    <h2>Reset a lost second factor</h2>
    @template.tag.csrf(page)
    <p>Afterwards the password alone opens the account. First make sure who is asking: call a number that you know.</p>
    @template.tag.input(
        name = "account",
        label = "User name, or the e-mail address of an owner’s account",
        value = page.request().form().get("account"),
        required = true,
        verbatim = true,
        autocomplete = "off")
    <p class="actions"><button class="danger">Reset</button></p>
  </form>
`)
