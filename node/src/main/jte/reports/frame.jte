<%-- The frame of a report: the choice of period, and the ways to take it away. --%>
@param org.openibrd.web.Page page
@param String title
@param org.openibrd.reports.ReportPeriod period
@param java.time.YearMonth month
@param gg.jte.Content content
!{String path = page.request().path(); String days = "?from=" + period.first() + "&to=" + period.last();}
@template.layout(page = page, title = title + ", " + period.title(), topic = "reports", content = @`
  @template.tag.tabs(
      page, "Reports", java.util.List.of("/reports", "Statistics", "/reports/operations", "Operator’s report"))
  <div class="page-head">
    <h1>${title}, ${period.title()}</h1>
    <div class="actions">
      <a class="button" href="${path + days}&amp;format=csv">Download CSV</a>
      <button type="button" data-print hidden>Print</button>
    </div>
  </div>
  <form method="get" action="${path}" class="period no-print">
    @template.tag.input(
        name = "from", label = "First day", type = "date", value = period.first().toString(), required = true)
    @template.tag.input(
        name = "to", label = "Last day", type = "date", value = period.last().toString(), required = true)
    <div class="actions">
      <button>Show</button>
      <a href="${path}?from=${month.toString()}">This month</a>
      <a href="${path}?from=${month.minusMonths(1).toString()}">Last month</a>
      <a href="${path}?from=${month.getYear()}">This year</a>
      <a href="${path}?from=${month.getYear() - 1}">Last year</a>
    </div>
  </form>
  <div class="report">${content}</div>
`)
