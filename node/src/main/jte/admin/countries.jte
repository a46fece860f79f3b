@import java.util.Map
@import org.openibrd.registry.Policy
@import org.openibrd.web.admin.CountryPages
@param org.openibrd.web.Page page
@param Map<org.openibrd.beacon.Country, java.util.List<Policy>> rows
@param Map<String, String> contacts
!{boolean searched = page.request().query().has("q");}
@template.admin.frame(page = page, title = "Countries", topic = "countries", content = @`
  <div class="page-head">
    <h1>Countries</h1>
    <p class="actions"><a class="button" href="/admin/countries?q=">Show every code</a></p>
  </div>
  <p class="lead">
    Unless a code’s policy says otherwise, owners register its beacons and are reminded every two years.
  </p>
  @template.admin.finder(page, "Country or code")
  @if(rows.isEmpty())
    <p class="empty">
      ${searched ? "No country matches." : "Every code has that default policy. Find a country to change its own."}
    </p>
  @else
    @template.tag.table(label = "Who registers", content = @`
      <caption>${searched ? "Who registers" : "Who registers, where it is not the default"}</caption>
      <thead><tr><th scope="col">Code</th>@for(var kind : Policy.KINDS)<th scope="col">${kind}</th>@endfor</tr></thead>
      <tbody>
        @for(var row : rows.entrySet())
          <tr>
            <th scope="row">
              <a href="/admin/countries/${row.getKey().mid()}">${row.getKey().mid()} ${row.getKey().name()}</a>
            </th>
            @for(Policy policy : row.getValue())
              <td>
                ${CountryPages.label(policy.registrar())}
                @if(!policy.reminders())<span class="badge">No reminders</span>@endif
                @if(contacts.containsKey(policy.contact()))
                  <div class="hint">${contacts.get(policy.contact())}</div>
                @elseif(policy.registrar() != Policy.Registrar.OWNERS)
                  <span class="badge warning">No point of contact</span>
                @endif
              </td>
            @endfor
          </tr>
        @endfor
      </tbody>
    `)
  @endif
`)
