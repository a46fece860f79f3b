@import java.util.List
@import org.openibrd.web.sync.SitePages
@param org.openibrd.web.Page page
@param List<org.openibrd.sites.Site> sites
@param String token
@param List<org.openibrd.sites.Invitations.Open> invitations
@param org.openibrd.sites.Rotations.Status secret
@template.sync.frame(page = page, title = "Sites", content = @`
  @if(secret.isDue())
    <section class="banner danger" role="alert">
      <strong>Replace the federation's secret now</strong>
      <p>${secret.reason()} Whoever has the old secret can forge links that open registrations.</p>
      <p><a class="button" href="/sync/secret">Replace the secret…</a></p>
    </section>
  @endif
  <div id="sync-sites" data-sync-live>
    @template.tag.table(label = "Sites, highest rank first", content = @`
      @template.tag.head(List.of("Rank", "Site", "Address", "Pin of its key"))
      <tbody>
        @for(var site : sites)
          <tr>
            <td>${sites.indexOf(site) + 1}</td>
            <th scope="row">
              <a href="${SitePages.path(site.name())}">${site.name()}</a>
              @if(site.name().equals(page.site()))<span class="badge info">This site</span>@endif
            </th>
            <td><code>${site.address()}</code></td>
            <td>
              <code>${site.pin().substring(0, Math.min(16, site.pin().length()))}…</code>
              @if(site.isRollingKey())<span class="badge warning">Changing</span>@endif
            </td>
          </tr>
        @endfor
      </tbody>
    `)
  </div>
  <section class="card">
    <h2>Invite a site</h2>
    <p class="prose">
      An invitation lets one new site join, within two days. That site gets all of the registry and can change any of
      it, so hand the invitation over as you would a password.
    </p>
    @if(token.isEmpty())
      <form method="post" action="/sync/sites">
        @template.tag.csrf(page)
        <button class="primary">Make an invitation</button>
      </form>
    @else
      <p>Run this at the new site, with its own name and host. It is shown only now.</p>
      <pre>ibrd init --site NAME --host HOST --join ${token}</pre>
    @endif
  </section>
  @if(!invitations.isEmpty())
    <h2>Open invitations of this site</h2>
    @template.tag.table(label = "Open invitations", content = @`
      @template.tag.head(List.of("ID", "Made by", "Expires", "Action"))
      <tbody>
        @for(var invitation : invitations)
          <tr>
            <th scope="row"><code>${invitation.id()}</code></th>
            <td>${invitation.by().isEmpty() ? "Not recorded" : invitation.by()}</td>
            <td>@template.tag.time(invitation.expires())</td>
            <td>
              <form method="post" action="/sync/invitations/${invitation.id()}/revoke">
                @template.tag.csrf(page)
                <button class="small" aria-label="Revoke ${invitation.id()}">Revoke</button>
              </form>
            </td>
          </tr>
        @endfor
      </tbody>
    `)
  @endif
`, live = token.isEmpty())
