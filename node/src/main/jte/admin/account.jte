@import org.openibrd.auth.Permission
@import java.util.List
@import org.openibrd.http.Params
@param org.openibrd.web.Page page
@param org.openibrd.auth.Account account
@param Params form
@param List<org.openibrd.web.admin.AccountPages.TokenRow> tokens
@param boolean locked
@param String seen
!{String here = org.openibrd.web.admin.AccountPages.href(account.name());}
@template.admin.frame(page = page, title = "Account " + account.name(), topic = "accounts", content = @`
  <div class="page-head">
    <h1>${account.name()} @template.admin.accountState(account, locked)</h1>
    <p class="actions">
      @if(account.role().can(Permission.KEEP_NATIONAL_LIST))
        <a class="button" href="/search?BlockId=${Params.encode(account.name())}">Its beacons</a>
      @endif
      <a class="button" href="/admin/logs/access?who=${Params.encode(account.name())}">Sign-ins</a>
      <a class="button" href="/admin/logs/query?who=${Params.encode(account.name())}">Queries</a>
      <a class="button" href="/admin/logs/changes?who=${Params.encode(account.name())}">Changes</a>
    </p>
  </div>
  <div class="cards">
    <form class="card" method="post" action="${here}">
      <h2>Rights</h2>
      @template.tag.csrf(page)
      <input type="hidden" name="seen" value="${seen}">
      @template.admin.accountFields(form)
      <p class="actions"><button class="primary">Save</button> <a href="/admin/accounts">Cancel</a></p>
    </form>
    <div>
      <section class="card">
        <h2>Signing in</h2>
        @if(account.usesSingleSignOn())
          <p>It signs in through the identity provider, which gives its role. It has no password here.</p>
        @endif
        <p class="muted">
          A new password ends the account’s sessions. Disabling stops its password and its tokens. Both hold at every
          site.
        </p>
        <div class="actions">
          @if(!account.usesSingleSignOn())
            @template.admin.button(page, here + "/password", "Give a new password")
          @endif
          @if(locked)
            @template.admin.button(page, "/admin/locks", "Unlock", null, List.of("subject", account.name()))
          @endif
          @if(!account.enabled())
            @template.admin.button(page, here + "/enabled", "Enable", null, List.of("enabled", "yes"))
          @elseif(!account.name().equals(page.actor().name()))
            @template.admin.button(page, here + "/enabled", "Disable", "danger")
          @endif
        </div>
      </section>
    </div>
  </div>
  @template.admin.tokens(page, account, tokens)
`)
