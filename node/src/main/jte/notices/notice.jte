@import org.openibrd.text.Banner
@import org.openibrd.notices.Notice
@import org.openibrd.notices.NoticeAction
@param org.openibrd.web.Page page
@param Notice notice
@param java.util.List<Notice> later
@template.notices.frame(page = page, title = notice.headline(), content = @`
  <h1>${notice.headline()}</h1>
  <p class="muted">
    ${notice.kindTitle()} ${notice.number()}, released @template.tag.time(notice.at()).
    @if(!notice.follows().isEmpty())
      It ${notice.action() == NoticeAction.CANCEL ? "cancels" : "updates"}
      <a href="/notices/${notice.follows()}">an earlier notice</a>.
    @endif
  </p>
  @for(Notice next : later)
    !{String fate = next.action() == NoticeAction.CANCEL ? "Cancelled" : "Updated";}
    @template.tag.banner(Banner.warning(fate + " by notice " + next.number()).leadingTo("/notices/" + next.key()))
  @endfor
  @template.notices.text(org.openibrd.notices.NoticeText.of(notice))
  <h2>Other formats</h2>
  <ul>
    @for(Notice.Product product : notice.products())
      <li><a href="/notices/${notice.key()}/products/${product.name()}">${product.label()}</a></li>
    @endfor
  </ul>
  @if(later.isEmpty() && notice.action() != NoticeAction.CANCEL && page.may("/notices/drafts"))
    <form class="actions" method="post" action="/notices/${notice.key()}/update">
      @template.tag.csrf(page)
      <button class="secondary">Write an update</button>
      <button class="secondary" formaction="/notices/${notice.key()}/cancel">Write a cancellation</button>
    </form>
  @endif
`)
