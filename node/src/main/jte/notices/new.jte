@import java.util.List
@import org.openibrd.text.Banner
@import org.openibrd.notices.NoticeDraft
@import org.openibrd.notices.NoticeKind
@param org.openibrd.web.Page page
@param java.util.Map<NoticeKind, List<String>> subjects
@param List<String> problems
@param List<org.openibrd.notices.CapQueue.Alert> alerts
@param List<NoticeDraft> drafts
@template.notices.frame(page = page, title = "Write a notice", content = @`
  <h1>Write a notice</h1>
  @for(String problem : problems)
    @template.tag.banner(Banner.warning("This needs attention").saying(problem))
  @endfor
  @if(!alerts.isEmpty())
    <h2>CAP alerts that wait at this site</h2>
    @template.tag.table(label = "CAP alerts that wait", content = @`
      @template.tag.head(List.of("Notice", "Cause", "Action"))
      <tbody>
        @for(var alert : alerts)
          <tr>
            <th scope="row"><a href="/notices/${alert.notice()}">${alert.number()}</a></th>
            <td>${alert.error().isEmpty() ? "It waits for its turn." : alert.error()}</td>
            <td>
              @template.admin.button(page, "/notices/" + alert.notice() + "/discard-alert", "Discard", "small danger")
            </td>
          </tr>
        @endfor
      </tbody>
    `)
  @endif
  @for(var entry : subjects.entrySet())
    !{NoticeKind kind = entry.getKey();}
    <form class="card prose" method="post" action="/notices/drafts">
      @template.tag.csrf(page)
      <input type="hidden" name="kind" value="${kind.name()}">
      <h2>${kind.title()}</h2>
      <div class="field">
        <label for="subject-${kind.name()}">${kind.subjectInput().label()}</label>
        <p class="hint">The draft is filled from the last notice on this subject.</p>
        <input type="text" id="subject-${kind.name()}" name="subject" list="subjects-${kind.name()}" required>
        <datalist id="subjects-${kind.name()}">
          @for(String subject : entry.getValue())<option value="${subject}"></option>@endfor
        </datalist>
      </div>
      <div class="actions"><button>Start a draft</button></div>
    </form>
  @endfor
  <h2>Drafts at this site</h2>
  @if(drafts.isEmpty())<p class="empty">There is none.</p>@endif
  <ul>
    @for(NoticeDraft draft : drafts)
      !{String subject = draft.values().values().stream().findFirst().orElse("");}
      <li><a href="/notices/drafts/${draft.key()}">${draft.kind()}: ${subject}</a>, by ${draft.author()}</li>
    @endfor
  </ul>
`)
