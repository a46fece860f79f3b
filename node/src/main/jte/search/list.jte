@import org.openibrd.registry.RegistrationState
@import org.openibrd.registry.Field
@import org.openibrd.registry.Registration
@import org.openibrd.search.SearchResult
@import org.openibrd.web.search.SearchForm
@param org.openibrd.web.Page page
@param SearchForm form
@param java.util.List<Registration> records
@param boolean picking = false
!{var columns = SearchResult.columns(page.actor());}
@template.tag.table(label = "Results", content = @`
  <thead>
    <tr>
      @if(picking)<th scope="col"><span class="visually-hidden">Tick</span></th>@endif
      @for(Field field : columns)
        <th scope="col" aria-sort="${form.sorting(field)}">
          <a href="${form.sortLink(field)}">${SearchForm.heading(field)}</a>
        </th>
      @endfor
    </tr>
  </thead>
  <tbody>
    @for(Registration record : records)
      !{var line = SearchResult.of(record);}
      <tr>
        @if(picking)
          <td>
            <input type="checkbox" name="id" value="${record.hexId().digits()}"
                aria-label="Tick ${record.hexId().digits()}">
          </td>
        @endif
        @for(Field field : columns)
          @if(field == Field.HEX_ID)
            <th scope="row" class="nowrap">
              <a href="${form.recordLink(record)}">@template.tag.hexId(record.hexId())</a>
            </th>
          @elseif(field == Field.STATUS)
            <td>
              @if(record.has(field))
                <span class="badge danger">${field.type().show(record.get(field), page.language())}</span>
              @else
                Active
              @endif
              @if(record.state() == RegistrationState.CLAIM)<span class="badge warning">Claim</span>@endif
            </td>
          @else
            <td>
              ${field == Field.COUNTRY ? field.type().show(line.get(field), page.language()) : line.get(field)}
              @for(String other : line.ofFurtherUses(field))<div class="muted">Also: ${other}</div>@endfor
            </td>
          @endif
        @endfor
      </tr>
    @endfor
  </tbody>
`)
