@import java.util.List
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param org.openibrd.upload.job.UploadJob job
@param org.openibrd.upload.FindingLists.Listing listing
@param List<Integer> accepted
@param String title
@param String hint
@param String button = ""
@if(listing.total() > 0)
  <h2>${title}: ${Formats.number(listing.total())}</h2>
  <p>
    ${hint}
    @if(listing.total() > listing.first().size())
      The first ${Formats.number(listing.first().size())} are shown here. The report has them all.
    @endif
  </p>
  <div class="long-table">
    @template.tag.table(label = title, content = @`
      @template.tag.head(List.of("Hex ID", "Field", "In the file", "Why"))
      <tbody>
        @for(var entry : listing.first())
          !{boolean unclear = entry.reason().equals("unclear-owner");}
          <tr>
            <th scope="row" class="mono nowrap">${entry.hexId()}</th>
            <td>${entry.field()}</td>
            <td><bdi>${entry.sent()}</bdi></td>
            <td>
              @if(accepted.contains(entry.row()))
                <span class="badge success">${unclear ? "Stored as the same owner" : "Accepted and stored"}</span>
              @else
                ${entry.message()}
                @if(!button.isEmpty() && !entry.reason().equals("new-owner"))
                  <form method="post" action="/uploads/${job.id()}/rows/${entry.row()}/accept">
                    @template.tag.csrf(page)
                    <button name="owner" value="${unclear ? "same" : ""}"
                        aria-label="${button}: ${entry.hexId()}">${button}</button>
                  </form>
                @endif
              @endif
            </td>
          </tr>
        @endfor
      </tbody>
    `)
  </div>
@endif
