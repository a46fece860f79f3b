@import java.util.List
@import org.openibrd.registry.Field
@import org.openibrd.upload.file.FileColumn
@param org.openibrd.web.Page page
@param org.openibrd.web.upload.Preview preview
@param org.openibrd.upload.job.FileReading reading
@if(!reading.columns().isEmpty())
  !{String path = "/uploads/" + preview.job().id() + "/columns";}
  <details class="card reading" open="${reading.needsChecking()}">
    <summary>${page.say(reading.needsChecking() ? "upload.columns.check" : "upload.columns")}</summary>
    <form method="post" action="${path}">
      @template.tag.csrf(page)
      <p class="hint">${page.say("upload.columns.hint")}</p>
      @template.tag.table(label = page.say("upload.columns"), content = @`
        @template.tag.head(List.of(
            page.say("upload.columns.heading"), page.say("upload.columns.samples"), page.say("upload.columns.field")))
        <tbody>
          @for(int i = 0; i < reading.columns().size(); i++)
            !{FileColumn column = reading.columns().get(i);}
            <tr>
              <th scope="row">
                <label for="column${i}">${column.heading()}</label>
                @if(column.field().isEmpty())
                  <span class="badge warning">
                    ${page.say(column.suggestion().isEmpty() ? "upload.columns.ignored" : "upload.columns.suggested")}
                  </span>
                @endif
              </th>
              <td><bdi>${String.join(" · ", column.samples())}</bdi></td>
              <td>
                <select id="column${i}" name="column${i}">
                  <option value="">${page.say("upload.columns.ignore")}</option>
                  @for(Field field : Field.values())
                    !{boolean proposed = field.id().equals(column.proposal());}
                    @if(field.isD004() || proposed)
                      <option value="${field.id()}" selected="${proposed}">${preview.label(field)}</option>
                    @endif
                  @endfor
                </select>
              </td>
            </tr>
          @endfor
        </tbody>
      `)
      <p class="actions">
        <button class="${reading.needsChecking() ? "primary" : null}">${page.say("upload.columns.use")}</button>
        <a href="${path}">${page.say("upload.columns.download")}</a>
      </p>
    </form>
  </details>
@endif
