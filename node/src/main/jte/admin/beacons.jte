@param org.openibrd.web.Page page
@template.admin.frame(page = page, title = "Beacons", topic = "history", content = @`
  <h1>Beacons</h1>
  <p class="lead">
    Find every registration that a beacon has had, closed ones too. From there, read one as it stood at any moment,
    reopen it, or mark its confirmation request undeliverable.
  </p>
  @template.admin.finder(page, "Hex ID", "id")
`)
