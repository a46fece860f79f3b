@import java.util.List
@param org.openibrd.web.Page page
@param String title
@param gg.jte.Content content
@template.layout(page = page, title = title, topic = "notices", content = @`
  <div lang="en">
    @if(page.may("/notices/subscriptions"))
      @template.tag.tabs(
          page, "Notices",
          List.of("/notices", "Archive", "/notices/subscriptions", "Subscriptions",
              "/notices/drafts", "Write a notice"))
    @endif
    ${content}
  </div>
`)
