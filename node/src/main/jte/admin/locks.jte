@import org.openibrd.accounts.Lockouts
@param org.openibrd.web.Page page
@param java.util.List<String> locked
@template.admin.frame(page = page, title = "Lock-outs", topic = "accounts", content = @`
  <h1>Lock-outs</h1>
  <p class="lead">${Lockouts.LIMIT} failed sign-ins in a row lock a user name or a hex ID, at this site only.</p>
  @if(locked.isEmpty())
    <p class="empty">Nobody is locked out of this site.</p>
  @else
    @template.tag.table(label = "Locked out", content = @`
      <thead>
        <tr>
          <th scope="col">User or hex ID</th>
          <th scope="col">Attempts</th>
          <th scope="col"><span class="visually-hidden">Action</span></th>
        </tr>
      </thead>
      <tbody>
        @for(String subject : locked)
          <tr>
            <th scope="row"><code>${subject}</code></th>
            <td>
              <a href="/admin/logs/access?who=${org.openibrd.http.Params.encode(subject)}">When, and from where</a>
            </td>
            <td>
              @template.admin.button(page, "/admin/locks", "Unlock", "small", java.util.List.of("subject", subject))
            </td>
          </tr>
        @endfor
      </tbody>
    `)
  @endif
`)
