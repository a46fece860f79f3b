@param org.openibrd.web.Page page
@param java.util.List<org.openibrd.rescue.CallSheet> sheets
@template.layout(page = page, title = "Records in full", topic = "search", content = @`
  <p class="actions"><button type="button" data-print hidden>Print</button></p>
  @for(var sheet : sheets)
    <article class="call-sheet">
      <h1>@template.tag.hexId(sheet.holder().hexId())</h1>
      @template.desk.summary(page, sheet, java.util.Optional.empty())
      @template.desk.callSheet(page, sheet, java.util.Optional.empty())
    </article>
  @endfor
`)
