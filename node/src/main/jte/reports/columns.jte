<%-- A column chart over time, with its figures in a table below. --%>
@import org.openibrd.text.Formats
@param String label
@param java.util.Map<String, Long> values
!{var steps = java.util.List.copyOf(values.entrySet()); long most = java.util.Collections.max(values.values());}
<p class="axis"><span>Highest: ${Formats.number(most)}</span></p>
<svg class="timeline" role="img" aria-label="${label}. The figures follow." viewBox="0 0 ${steps.size() * 10} 100"
    preserveAspectRatio="none">
  @for(int i = 0; i < steps.size(); i++)
    !{long height = Math.ceilDiv(100 * steps.get(i).getValue(), Math.max(1, most));}
    <rect x="${i * 10 + 1}" y="${100 - height}" width="8" height="${height}">
      <title>${steps.get(i).getKey()}: ${Formats.number(steps.get(i).getValue())}</title>
    </rect>
  @endfor
</svg>
<p class="axis"><span>${steps.getFirst().getKey()}</span><span>${steps.getLast().getKey()}</span></p>
<details class="no-print">
  <summary>Figures</summary>
  @template.reports.bars(values)
</details>
