@import java.util.List
@import org.openibrd.http.Params
@param org.openibrd.web.Page page
@param List<org.openibrd.registry.PointOfContact> contacts
@param java.util.Map<String, java.util.Set<Integer>> codes
@template.admin.frame(page = page, title = "Points of contact", topic = "countries", content = @`
  <div class="page-head">
    <h1>Points of contact</h1>
    <p class="actions"><a class="button primary" href="/admin/contacts/new">Add a point of contact</a></p>
  </div>
  @if(contacts.isEmpty())
    <p class="empty">
      There are none yet. Add each national registry as its administration has notified it, and then name it in the
      <a href="/admin/countries">policy</a> of its codes.
    </p>
  @else
    @template.tag.table(label = "Points of contact", content = @`
      @template.tag.head(List.of("Name", "Phone", "E-mail", "Serves the codes"))
      <tbody>
        @for(var contact : contacts)
          <tr>
            <th scope="row"><a href="/admin/contacts/${Params.encode(contact.key())}">${contact.name()}</a></th>
            <td>${contact.phone()}</td>
            <td>${contact.email()}</td>
            <td>
              @for(int code : codes.getOrDefault(contact.key(), java.util.Set.of()))
                <a href="/admin/countries/${code}">${code}</a>
              @endfor
            </td>
          </tr>
        @endfor
      </tbody>
    `)
  @endif
`)
