@import java.util.LinkedHashMap
@import java.util.Map
@import org.openibrd.text.Banner
@import org.openibrd.notices.NoticeKind
@import org.openibrd.notices.NoticeKind.InputType
@param org.openibrd.web.Page page
@param NoticeKind kind
@param org.openibrd.notices.NoticeDraft draft
@param Map<String, String> values
@param Map<String, String> errors
@param String warning
@template.notices.frame(page = page, title = kind.title(), content = @`
  <h1>
    ${kind.title()}:
    ${switch (draft.action()) { case NEW -> "new notice"; case UPDATE -> "update"; case CANCEL -> "cancellation"; }}
  </h1>
  @if(!warning.isEmpty())@template.tag.banner(Banner.warning(warning))@endif
  <form class="card prose" method="post" action="/notices/drafts/${draft.key()}/edit" novalidate>
    @template.tag.csrf(page)
    <input type="hidden" name="revision" value="${draft.revision()}">
    @for(NoticeKind.Input input : kind.inputs())
      !{String name = org.openibrd.web.notices.NoticeDraftPages.FIELD + input.name();}
      !{String value = values.getOrDefault(input.name(), "");}
      !{String error = errors.getOrDefault(input.name(), "");}
      @if(input.type() == InputType.TEXT)
        @template.tag.textarea(
            name = name,
            label = input.label(),
            value = value,
            hint = input.hint(),
            error = error,
            required = input.required())
      @elseif(input.type() == InputType.CHOICE)
        !{Map<String, String> options = new LinkedHashMap<>();}
        !{input.choices().keySet().forEach(choice -> options.put(choice, choice));}
        @template.tag.select(
            name = name,
            label = input.label(),
            options = options,
            placeholder = "Choose",
            value = value,
            hint = input.hint(),
            error = error,
            required = input.required())
      @else
        @template.tag.input(
            name = name,
            label = input.label(),
            value = value,
            hint = input.hint(),
            error = error,
            required = input.required())
      @endif
    @endfor
    <div class="actions"><button>Save and preview</button> <a href="/notices/drafts/${draft.key()}">Cancel</a></div>
  </form>
`)
