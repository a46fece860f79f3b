@import java.util.List
@import org.openibrd.registry.UsualValues
@param org.openibrd.web.Page page
@param org.openibrd.web.upload.Preview preview
!{var changes = preview.details().changes();}
@if(!changes.isEmpty())
  <h2>${page.say("upload.changes")}</h2>
  <ul class="erased">
    @for(var field : preview.details().changedFields().entrySet())
      <li><span class="badge info">${preview.label(field.getKey())}: ${preview.number(field.getValue())}</span></li>
    @endfor
  </ul>
  <div class="long-table">
    @template.tag.table(label = page.say("upload.changes"), content = @`
      @template.tag.head(List.of(
          page.say("field.BcnId15"), page.say("upload.field"), page.say("upload.was"), page.say("upload.becomes")))
      @for(var change : changes)
        <tbody>
          @for(var one : change.differences())
            <tr>
              @if(one.equals(change.differences().getFirst()))
                <th scope="rowgroup" rowspan="${change.differences().size()}" class="mono nowrap">${change.hexId()}</th>
              @endif
              <td>${preview.label(one.field())}</td>
              <td>
                @if(!one.before().isEmpty())
                  <bdi>${UsualValues.show(one.field(), one.before(), page.language())}</bdi>
                @endif
              </td>
              <td>
                @if(one.after().isEmpty())
                  <span class="badge warning">${page.say("upload.erased")}</span>
                @else
                  <bdi>${UsualValues.show(one.field(), one.after(), page.language())}</bdi>
                @endif
              </td>
            </tr>
          @endfor
        </tbody>
      @endfor
    `)
  </div>
  @if(preview.job().tally().changed() > changes.size())
    <p class="hint">${page.say("upload.first", changes.size())}</p>
  @endif
@endif
