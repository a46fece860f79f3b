@import org.openibrd.notices.Notice
@param Notice notice
@for(Notice.Product product : notice.products())
  <details class="card">
    <summary>${product.label()}</summary>
    <pre>${product.text().replace("\r", "")}</pre>
  </details>
@endfor
