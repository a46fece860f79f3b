@import org.openibrd.notices.Notice
@param Notice notice
@param boolean released
@for(Notice.Product product : notice.products())
  <section class="card">
    <h2>Product: ${product.name()}</h2>
    <pre>${product.text().replace("\r", "")}</pre>
    @if(released)
      <p><a href="/notices/${notice.key()}/products/${product.name()}">Open ${product.name()} by itself</a></p>
    @endif
  </section>
@endfor
