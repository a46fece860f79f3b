@import java.time.Duration
@import java.time.Instant
@import org.openibrd.auth.Permission
@import org.openibrd.upkeep.monitoring.Alarm
@import org.openibrd.upkeep.monitoring.Vitals
@import org.openibrd.text.Formats
@param org.openibrd.web.Page page
@param Vitals vitals
@param java.util.List<Alarm> alarms
@param boolean unheard
@template.layout(page = page, title = "Status", topic = "status", content = @`
  <div class="page-head">
    <h1>Status of ${page.site()}</h1>
    <div class="actions">
      <a class="button" href="${page.may("/admin/logs") ? "/admin/logs" : "/sync/log"}">Logs</a>
      @if(page.may("/reports/operations"))<a class="button" href="/reports/operations">Operator’s report</a>@endif
    </div>
  </div>
  @if(alarms.isEmpty())<div class="banner success"><strong>No alarm stands.</strong></div>@endif
  @for(Alarm alarm : alarms)
    <section class="banner danger">
      <strong>${alarm.title()}</strong>
      <p>${alarm.advice()}</p>
      <p><a href="${alarm.runbook()}">What to do, step by step</a></p>
      @if(alarm.cause() == Alarm.Cause.CLOCK_LEAP && !page.actor().can(Permission.CONFIRM_CLOCK))
        <p>Only an administrator can confirm the clock.</p>
      @elseif(alarm.cause() == Alarm.Cause.CLOCK_LEAP)
        <form method="post" action="/status/clock" class="finder">
          @template.tag.csrf(page)
          @template.tag.input(name = "today", label = "Today’s true date, in UTC", type = "date", required = true)
          <button>Confirm the clock</button>
        </form>
      @endif
    </section>
  @endfor
  @if(unheard)
    <div class="banner info"><strong>Alarms are mailed to nobody.</strong>
      <p>Give an administrator’s or an operator’s account an e-mail address, or set alarms.mail-to.</p></div>
  @endif
  <dl class="stats">
    <div><dt>Look-ups</dt><dd>${vitals.servesLookUps() ? "Available" : "Not available"}</dd></div>
    <div><dt>Running for</dt><dd>${Formats.span(Duration.between(vitals.started(), vitals.at()))}</dd></div>
    @if(vitals.machine().freeBytes().isPresent())
      <div><dt>Free disk</dt><dd>${Formats.number(vitals.machine().freeBytes().getAsLong() / 1_000_000)} MB</dd></div>
    @endif
    <div><dt>Version</dt><dd>${org.openibrd.config.Program.VERSION}</dd></div>
  </dl>
  @if(vitals.stored().isPresent())
    !{Vitals.Records records = vitals.stored().get();}
    <div class="cards halves">
      <section class="card">
        <h2>This site</h2>
        <dl class="facts">
          <dt>Clock</dt><dd>@template.tag.time(vitals.at(), true)</dd>
          <dt>Last backup</dt>
          <dd>
            @if(records.backup().isEmpty())
              None yet
            @else
              ${Formats.time(Instant.ofEpochMilli(records.backup().get().at()), false)},
              ${records.backup().get().ok() ? "verified" : "failed"}
            @endif
          </dd>
          <dt>Mail waiting</dt><dd>${Formats.number(records.mail().waiting())}</dd>
          <dt>Failed sign-ins</dt><dd>${Formats.number(records.failedSignIns())} in ten minutes</dd>
          @for(var certificate : vitals.machine().certificates().entrySet())
            <dt>Certificate (${certificate.getKey()})</dt>
            <dd>${certificate.getValue().map(end -> "Until " + Formats.time(end, false)).orElse("Cannot be read")}</dd>
          @endfor
        </dl>
      </section>
      <section class="card">
        <h2><a href="/sync">The federation</a></h2>
        <dl class="facts">
          <dt>Acting master</dt><dd>${records.federation().master()}</dd>
          <dt>Changes held</dt><dd>${Formats.number(records.changes())}</dd>
          <dt>Last verify</dt>
          <dd>
            ${records.verify()
                .map(last -> Formats.time(Instant.ofEpochMilli(last.at()), false)
                    + ", differences: " + last.differences())
                .orElse("None yet")}
          </dd>
          @for(var peer : records.federation().peers())
            <dt>${peer.site().name()}</dt>
            <dd>
              @template.tag.badge(peer.reachable() ? "success" : "warning", peer.contact().label())
              ${Formats.number(peer.pending())} waiting
            </dd>
          @endfor
        </dl>
        @if(records.federation().peers().isEmpty())<p class="muted">This is the only site.</p>@endif
      </section>
    </div>
  @endif
`)
