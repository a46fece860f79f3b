@import java.util.List
@import org.openibrd.registry.SectionText
@param List<SectionText.Line> lines
<dl class="facts">
  @for(var line : lines)
    <dt>${line.label()}</dt>
    <dd class="lines">${line.value()}</dd>
  @endfor
</dl>
