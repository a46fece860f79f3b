@import org.openibrd.reports.RegistryReport
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param RegistryReport report
@param java.time.YearMonth month
@template.reports.frame(page = page, title = "Statistics", period = report.period(), month = month, content = @`
  @if(!report.complete())
    <div class="banner warning">
      <strong>The latest changes are still being counted, so these figures are too low.</strong>
      <p>Load the page again in a minute.</p>
    </div>
  @endif
  <dl class="stats">
    @for(int i = 0; i < RegistryReport.MEASURES.size(); i++)
      <div><dt>${RegistryReport.MEASURES.get(i)}</dt><dd>${Formats.number(report.total().values().get(i))}</dd></div>
    @endfor
  </dl>
  <p class="muted">Registrations of all sites. “Registered” counts those that were open, and not archived, at the
    period’s end. The other figures count what happened in the period, in UTC.</p>
  <section class="card">
    <h2>New registrations</h2>
    @template.reports.columns("New registrations over time", report.newOverTime())
  </section>
  <div class="cards halves">
    <section class="card"><h2>Special status set</h2>@template.reports.bars(report.statuses())</section>
    <section class="card">
      <h2>Confirmation requests, and what came of them</h2>@template.reports.bars(report.requests())
    </section>
  </div>
  @for(RegistryReport.Breakdown breakdown : report.breakdowns())
    <section class="card long">
      <h2>By ${breakdown.by().toLowerCase(java.util.Locale.ROOT)}</h2>
      @if(breakdown.rows().isEmpty())
        <p class="empty">Nothing had been registered by then.</p>
      @else
        @template.reports.bars(breakdown.largest(8))
        @template.tag.table(label = breakdown.by(), content = @`
          <thead>
            <tr>
              <th scope="col">${breakdown.by()}</th>
              @for(String measure : RegistryReport.MEASURES)<th scope="col" class="figure">${measure}</th>@endfor
            </tr>
          </thead>
          <tbody>
            @for(var row : breakdown.rows().entrySet())
              <tr>
                <th scope="row">${row.getKey()}</th>
                @for(long value : row.getValue().values())<td class="figure">${Formats.number(value)}</td>@endfor
              </tr>
            @endfor
          </tbody>
        `)
      @endif
    </section>
  @endfor
`)
