@import org.openibrd.notices.NoticeKind
@param org.openibrd.web.Page page
@param java.util.Map<NoticeKind, Boolean> wanted
@template.notices.frame(page = page, title = "Subscriptions", content = @`
  <h1>Subscriptions</h1>
  <form class="card prose" method="post" action="/notices/subscriptions">
    @template.tag.csrf(page)
    <fieldset>
      <legend>Mail me these kinds of notice, whichever site releases them</legend>
      @for(var kind : wanted.entrySet())
        @template.tag.checkbox(
            name = "kind", label = kind.getKey().title(), value = kind.getKey().name(), checked = kind.getValue())
      @endfor
    </fieldset>
    <div class="actions"><button>Save</button> <a href="/notices">Cancel</a></div>
  </form>
`)
