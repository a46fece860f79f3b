@import java.util.List
@param org.openibrd.web.Page page
@param org.openibrd.web.upload.Preview preview
@param org.openibrd.upload.FindingLists.Listing listing
@param List<Integer> accepted
@param String title
@param String hint
@param String button = ""
@if(listing.total() > 0)
  <h2>${title}: ${preview.number(listing.total())}</h2>
  <p>
    ${hint}
    @if(listing.total() > listing.first().size())
      ${page.say("upload.first", preview.number(listing.first().size()))}
    @endif
  </p>
  <div class="long-table">
    @template.tag.table(label = title, content = @`
      @template.tag.head(List.of(
          page.say("field.BcnId15"), page.say("upload.field"), page.say("upload.inFile"), page.say("upload.why")))
      <tbody>
        @for(var entry : listing.first())
          !{boolean unclear = entry.reason().equals("unclear-owner");}
          <tr>
            <th scope="row" class="mono nowrap">${entry.hexId()}</th>
            <td>${preview.label(entry.field())}</td>
            <td><bdi>${entry.sent()}</bdi></td>
            <td>
              @if(accepted.contains(entry.row()))
                <span class="badge success">${page.say(unclear ? "upload.storedSame" : "upload.accepted")}</span>
              @else
                ${preview.say(entry.message())}
                @if(!button.isEmpty() && !entry.reason().equals("new-owner"))
                  <form method="post" action="/uploads/${preview.job().id()}/rows/${entry.row()}/accept">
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
