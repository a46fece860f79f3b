@import java.util.List
@import org.openibrd.notices.Notice
@import org.openibrd.notices.NoticeArchive
@param org.openibrd.web.Page page
@param String words
@param int current
@param NoticeArchive.Found found
@template.notices.frame(page = page, title = "Notices", content = @`
  <h1>Notices</h1>
  <form class="prose" method="get" action="/notices" role="search">
    @template.tag.input(name = "q", label = "Words, or a notice’s number", value = words, type = "search")
    <div class="actions"><button>Search</button> <a href="/notices/feed.atom">Atom feed, with CAP alerts</a></div>
  </form>
  @if(found.notices().isEmpty())
    <p class="empty">${words.isBlank() ? "No notice has been released." : "No notice holds all of those words."}</p>
  @else
    @template.tag.table(label = "Notices", content = @`
      @template.tag.head(List.of("Notice", "Kind", "Number", "Released"))
      <tbody>
        @for(Notice notice : found.notices())
          <tr>
            <td><a href="/notices/${notice.key()}">${notice.headline()}</a></td>
            <td>${notice.kindTitle()}</td>
            <td>${notice.number()}</td>
            <td>@template.tag.time(notice.at())</td>
          </tr>
        @endfor
      </tbody>
    `)
    @template.tag.pagination(page, current, Math.ceilDiv(found.total(), NoticeArchive.PAGE))
  @endif
`)
