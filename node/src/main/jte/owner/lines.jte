@import java.util.List
@import org.openibrd.registry.Listing
@param List<Listing.Line> lines
<dl class="facts">
  @for(var line : lines)
    <dt>${line.label()}</dt>
    <dd class="lines">${line.value()}</dd>
  @endfor
</dl>
