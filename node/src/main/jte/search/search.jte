@import org.openibrd.text.Banner
@import org.openibrd.registry.Field
@import org.openibrd.search.Criteria
@import org.openibrd.search.Searches
@import org.openibrd.text.Formats
@import org.openibrd.web.search.SearchForm
@param org.openibrd.web.Page page
@param SearchForm form
@param java.util.Optional<Searches.Results> results
@param java.util.List<org.openibrd.search.Similar> similar
@param String error
@template.layout(page = page, title = "Search", width = "wide", topic = "search", content = @`
  <h1>Search</h1>
  @if(!error.isEmpty())@template.tag.banner(Banner.danger(error))@endif
  <form class="card search no-print" action="/search" role="search">
    <div class="row">
      @template.tag.input(
          name = Criteria.ANYTHING,
          label = "Any name, number or identity",
          value = form.given().get(Criteria.ANYTHING),
          verbatim = true,
          autocomplete = "off",
          autofocus = results.isEmpty())
      @for(Field field : form.usual())
        @template.search.criterion(page, form, field)
      @endfor
    </div>
    <details open="${form.usesRare()}">
      <summary>More fields, and dates</summary>
      <div class="row">
        @for(Field field : form.rare())
          @template.search.criterion(page, form, field)
        @endfor
      </div>
      <div class="row">
        @for(Field field : SearchForm.DATES)
          <div>
            @template.tag.input(
                name = field.id() + Criteria.FROM,
                type = "date",
                label = field.label(page.language()) + ", from",
                value = form.given().get(field.id() + Criteria.FROM))
            @template.tag.input(
                name = field.id() + Criteria.TO,
                type = "date",
                label = field.label(page.language()) + ", until",
                value = form.given().get(field.id() + Criteria.TO))
          </div>
        @endfor
      </div>
    </details>
    <p class="actions">
      <button class="primary">Search</button>
      <a href="/search">Clear</a>
      <span class="hint">Every field given must match. <code>*</code> stands for any characters and
        <code>?</code> for one, as in <code>*smith*</code>. Case, accents and script do not matter.</span>
    </p>
  </form>
  @if(results.isPresent())
    !{var found = results.get();}
    @if(found.incomplete())@template.tag.banner(Banner.warning(Searches.INCOMPLETE))@endif
    <div class="page-head">
      <h2 role="status">${Formats.number(found.total())} ${found.total() == 1 ? "record" : "records"}</h2>
      @if(found.total() > 0)
        <p class="actions">
          <a class="button small" href="${form.exportLink("tsv")}">Tab-separated</a>
          <a class="button small" href="${form.exportLink("csv")}">Comma-separated</a>
          <a class="button small" href="${form.exportLink("xlsx")}">Excel</a>
          <a class="button small" href="${form.printLink()}">For printing</a>
        </p>
      @endif
    </div>
    @if(found.total() == 0)
      <p class="empty">
        Nothing matches. Try fewer fields, or <code>*</code> around a part of a word. Archived records are found only by
        their hex ID, <a href="/desk">at the desk</a>.
      </p>
    @elseif(page.may("/search/records"))
      <form action="/search/records">
        @template.search.list(page = page, form = form, records = found.records(), picking = true)
        <p class="actions">
          <button class="small" name="format" value="text">Download the ticked records in full</button>
          <button class="small" name="format" value="print">Print the ticked records in full</button>
        </p>
      </form>
    @else
      @template.search.list(page = page, form = form, records = found.records())
    @endif
    @template.tag.pagination(page, found.page(), found.lastPage())
    @if(!similar.isEmpty())@template.search.similar(similar)@endif
  @endif
`)
