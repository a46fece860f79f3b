@import java.util.List
@import org.openibrd.auth.Account
@import org.openibrd.web.admin.AccountPages
@param org.openibrd.web.Page page
@param List<Account> accounts
@param List<String> locked
@template.admin.frame(page = page, title = "Accounts", topic = "accounts", content = @`
  <div class="page-head">
    <h1>Accounts</h1>
    <p class="actions"><a class="button primary" href="/admin/accounts/_new">Add an account</a></p>
  </div>
  @template.admin.finder(page, "Name, role, country code or e-mail")
  @if(accounts.isEmpty())
    <p class="empty">No account matches.</p>
  @else
    @template.tag.table(label = "Accounts", content = @`
      @template.tag.head(List.of("Name", "Role", "Country codes", "E-mail", "State"))
      <tbody>
        @for(Account account : accounts)
          <tr>
            <th scope="row"><a href="${AccountPages.href(account.name())}">${account.name()}</a></th>
            <td>${account.role().label()}</td>
            <td>${account.countryCodes()}</td>
            <td>${account.email()}</td>
            <td>@template.admin.accountState(account, locked.contains(account.name()))</td>
          </tr>
        @endfor
      </tbody>
    `)
  @endif
`)
