@import java.util.List
@import org.openibrd.journal.SiteEvents
@import org.openibrd.reports.OperatorReport
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param OperatorReport report
@param java.time.YearMonth month
@template.reports.frame(page = page, title = "Operator’s report for " + page.site(), period = report.period(),
    month = month, content = @`
  @if(report.logsArchived())
    <div class="banner info">
      <strong>Logs of this period may have been archived.</strong>
      <p>Queries and refused sign-ins are counted only from those still in the database.</p>
    </div>
  @endif
  <section class="card">
    <h2>Against the standards of D.004 4.4.4.5</h2>
    @template.tag.table(label = "Standards", content = @`
      @template.tag.head(List.of("Standard", "Target", "Measured", "Result"))
      <tbody>
        @for(OperatorReport.Standard standard : report.standards())
          <tr>
            <th scope="row">${standard.name()}</th><td>${standard.target()}</td><td>${standard.measured()}</td>
            !{String tone = switch (standard.verdict()) {
              case MET -> "success";
              case MISSED -> "danger";
              case UNMEASURED -> "";
            };}
            <td>@template.tag.badge(tone, standard.verdict().label())</td>
          </tr>
        @endfor
      </tbody>
    `)
    <p class="muted">
      Measured inside this site, over ${Formats.span(report.availability().measured())} of the period. The network
      between it and its users is not measured, nor is the time of a save.
    </p>
  </section>
  <section class="card">
    <h2>Response times</h2>
    @if(report.responses().isEmpty())
      <p class="empty">No query was logged.</p>
    @else
      @template.tag.table(label = "Response times by query", content = @`
        <thead>
          <tr>
            <th scope="col">Query</th>
            @for(String head : List.of("Count", "Median, ms", "99th percentile, ms", "Slowest, ms", "Over 30 s"))
              <th scope="col" class="figure">${head}</th>
            @endfor
          </tr>
        </thead>
        <tbody>
          @for(OperatorReport.ResponseTimes times : report.responses())
            <tr>
              <th scope="row">${times.query()}</th>
              @for(long value : List.of(
                  times.count(), times.median(), times.percentile99(), times.slowest(), times.late()))
                <td class="figure">${Formats.number(value)}</td>
              @endfor
            </tr>
          @endfor
        </tbody>
      `)
    @endif
  </section>
  <div class="cards halves">
    <section class="card long">
      <h2>Outages</h2>
      @if(report.availability().outages().isEmpty())<p>None was recorded.</p>@endif
      @for(var outage : report.availability().outages())
        <p>${Formats.time(outage.from(), false)}, for ${Formats.span(outage.length())}</p>
      @endfor
    </section>
    <section class="card">
      <h2>Scheduled backups</h2>
      <p>
        Made and verified: ${report.eventsOf(SiteEvents.Type.BACKUP_MADE).size()}. Failed:
        ${report.eventsOf(SiteEvents.Type.BACKUP_FAILED).size()}.
      </p>
    </section>
    <section class="card">
      <h2>Refused sign-ins</h2>
      @if(report.failedAttempts().isEmpty())
        <p>None was logged.</p>
      @else
        @template.reports.bars(report.failedAttempts())
      @endif
    </section>
    <section class="card long">
      <h2>Alarms raised</h2>
      @if(report.eventsOf(SiteEvents.Type.ALARM_RAISED).isEmpty())<p>None.</p>@endif
      @for(var event : report.eventsOf(SiteEvents.Type.ALARM_RAISED))
        <p>${Formats.time(event.at(), false)}: ${event.detail()}</p>
      @endfor
    </section>
  </div>
`)
