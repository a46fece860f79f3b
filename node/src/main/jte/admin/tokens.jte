<%-- An account's API tokens, and the form for a new one. --%>
@import java.util.LinkedHashMap
@import java.util.List
@import java.util.Map
@import org.openibrd.auth.Scope
@import org.openibrd.http.Params
@import org.openibrd.web.admin.AccountPages
@param org.openibrd.web.Page page
@param org.openibrd.auth.Account account
@param List<AccountPages.TokenRow> rows
!{String here = AccountPages.href(account.name()) + "/tokens";}
!{Map<String, String> scopes = new LinkedHashMap<>();}
@for(Scope scope : Scope.values())
  @if(scope.suits(account.role()))!{scopes.put(scope.code(), scope.label());}@endif
@endfor
!{Map<String, String> lives = new LinkedHashMap<>(Map.of("never", "Never"));}
@for(int days : List.of(7, 30, 90, 365))
  !{lives.put(days + "d", "In " + days + " days");}
@endfor
<section class="card">
  <h2>API tokens</h2>
  @if(rows.isEmpty())
    <p class="muted">It has none. A token lets a program act with this account’s role.</p>
  @else
    @template.tag.table(label = "API tokens", content = @`
      <thead>
        <tr>
          <th scope="col">ID</th>
          <th scope="col">Scope</th>
          <th scope="col">Issued</th>
          <th scope="col">Expires</th>
          <th scope="col">Last used at this site</th>
          <th scope="col"><span class="visually-hidden">Action</span></th>
        </tr>
      </thead>
      <tbody>
        @for(var row : rows)
          !{var token = row.token();}
          <tr>
            <th scope="row"><code>${token.shortId()}</code></th>
            <td>${token.limits().scope().label()}</td>
            <td>@template.tag.time(token.at())</td>
            <td>
              @if(token.expired())
                @template.tag.badge("danger", "Expired")
              @elseif(token.limits().expires().isPresent())
                @template.tag.time(token.limits().expires().get())
              @else
                Never
              @endif
            </td>
            <td>@if(row.lastUse().isPresent())@template.tag.time(row.lastUse().get())@else Never @endif</td>
            <td>
              @template.admin.button(page, here + "/" + Params.encode(token.id()) + "/revoke", "Revoke", "small danger")
            </td>
          </tr>
        @endfor
      </tbody>
    `)
  @endif
  <form class="finder" method="post" action="${here}">
    @template.tag.csrf(page)
    @template.tag.select(name = "scope", label = "Scope", options = scopes)
    @template.tag.select(name = "expires", label = "Expires", options = lives)
    <button>Issue a token</button>
  </form>
  <p class="hint">A site of release 1.0.0 refuses a token that has a narrower scope or an expiry.</p>
</section>
