<%-- A table's head, where each column has only a name. --%>
@param java.util.List<String> columns
<thead><tr>@for(String column : columns)<th scope="col">${column}</th>@endfor</tr></thead>
