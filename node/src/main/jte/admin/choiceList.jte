@import java.util.stream.Stream
@import org.openibrd.registry.ChoiceList
@import org.openibrd.web.admin.ChoiceListPages
@param org.openibrd.web.Page page
@param ChoiceList list
@param String text
@param boolean standard
@param String seen
@template.admin.frame(page = page, title = list.title(), content = @`
  <h1>Lists</h1>
  @template.tag.tabs(page, "Lists", Stream.of(ChoiceList.values())
      .flatMap(each -> Stream.of(ChoiceListPages.path(each), each.title())).toList())
  <form class="card" method="post" action="${ChoiceListPages.path(list)}">
    <h2>${list.title()} <span class="badge">${standard ? "Standard" : "Changed"}</span></h2>
    @template.tag.csrf(page)
    <input type="hidden" name="seen" value="${seen}">
    <p>
      @if(list == ChoiceList.RADIO_EQUIPMENT)
        Owners tick these. A registration holds the English of all that are ticked, in ${list.field().limit()}
        characters, so keep it short.
      @elseif(list == ChoiceList.RECOVERY_QUESTIONS)
        Owners choose one of these, in their own language. Avoid questions whose answers are on public record.
      @else
        Owners choose the country of their address from these, and rescuers read the English.
      @endif
      Owners may also write their own. The list is the same at every site, and changing it changes no registration.
    </p>
    @template.tag.textarea(
        name = "entries",
        label = "Entries",
        value = text,
        rows = 14,
        hint = "One on each line: English | French | Russian | Spanish. A missing translation is shown in English.")
    <p class="actions">
      <button class="primary">Save</button>
      @if(!standard)<button class="danger" name="restore" value="yes">Restore the standard list</button>@endif
      <a href="/admin">Cancel</a>
    </p>
  </form>
`)
