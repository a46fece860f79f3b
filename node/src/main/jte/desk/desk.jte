@import org.openibrd.beacon.HexId
@param org.openibrd.web.Page page
@param String typed
@param String error
@param java.util.Optional<HexId> suggestion
@template.layout(page = page, title = "Look up a beacon", content = @`
  <h1>Look up a beacon</h1>
  @template.desk.box(typed = typed, error = error)
  @if(suggestion.isPresent())
    <p class="lead">Did you mean <a href="${org.openibrd.web.Links.beacon(suggestion.get())}">@template.tag.hexId(suggestion.get())</a>?</p>
  @endif
`)
