@param org.openibrd.web.Page page
@param String typed
@param String error
@template.layout(page = page, title = "Look up a beacon", topic = "desk", content = @`
  <h1>Look up a beacon</h1>
  @template.desk.box(page = page, typed = typed, error = error)
  <p class="hint">
    Spaces, letter case and accents do not matter. To combine fields or dates, use <a href="/search">Search</a>.
  </p>
  <p class="hint"><a href="/sites">Other sites</a> hold the same registry. Print their addresses for the wall.</p>
`)
