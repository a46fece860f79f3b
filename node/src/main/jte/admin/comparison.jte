<%-- The body of a table that sets versions side by side. --%>
@param org.openibrd.web.Page page
@param java.util.List<org.openibrd.web.admin.FieldComparison> rows
<tbody class="comparison">
  @for(int i = 0; i < rows.size(); i++)
    !{var row = rows.get(i);}
    @if(i == 0 || rows.get(i - 1).section() != row.section())
      <tr class="section"><td colspan="${row.values().size() + 1}">${row.section().label(page.language())}</td></tr>
    @endif
    <tr class="${row.differs() ? "differs" : null}">
      <th scope="row">
        ${row.label()}
        @if(row.differs())<span class="visually-hidden"> ${page.say("provider.dispute.differs")}</span>@endif
      </th>
      @for(String value : row.values())<td class="lines">${value.isEmpty() ? "—" : value}</td>@endfor
    </tr>
  @endfor
</tbody>
