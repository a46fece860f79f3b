@import org.openibrd.search.Searches
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param org.openibrd.web.search.SearchForm form
@param Searches.Results results
@template.layout(page = page, title = "Search results", width = "wide", topic = "search", content = @`
  <div class="page-head">
    <div>
      <h1>${Formats.number(results.total())} ${results.total() == 1 ? "record" : "records"} at site ${page.site()}</h1>
      <p class="summary">
        ${form.inWords()}
        @if(results.lastPage() > 1)<strong>Part ${results.page()} of ${results.lastPage()}</strong>@endif
        @if(results.incomplete())<strong>${Searches.INCOMPLETE}</strong>@endif
      </p>
    </div>
    <p class="actions">
      <a class="button" href="/search?${form.given().with("page", "1").encoded()}">Back to the list</a>
      <button type="button" data-print hidden>Print</button>
    </p>
  </div>
  <div class="printed-list">@template.search.list(page = page, form = form, records = results.records())</div>
  @template.tag.pagination(page, results.page(), results.lastPage())
`)
