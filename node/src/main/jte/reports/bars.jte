<%-- A bar chart. Its names and numbers are text, so it reads as a list without the bars. --%>
@param java.util.Map<String, Long> values
<dl class="bars">
  @for(var bar : values.entrySet())
    <dt>${bar.getKey()}</dt>
    <dd>
      <svg aria-hidden="true">
        <rect height="100%" width="${org.openibrd.web.reports.ReportPages.share(bar.getValue(), values)}"></rect>
      </svg>
      <span>${org.openibrd.text.Formats.number(bar.getValue())}</span>
    </dd>
  @endfor
</dl>
