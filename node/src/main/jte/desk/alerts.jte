<%-- What one paste held: a list of its beacons and of any alerts that name none, then all that is known of each. --%>
@import org.openibrd.text.Banner
@import org.openibrd.http.Params
@import org.openibrd.rescue.Answer
@import org.openibrd.rescue.PastedAlert
@param org.openibrd.web.Page page
@param java.util.List<org.openibrd.web.desk.DeskPages.Row> rows
@param java.util.List<org.openibrd.rescue.AlertSummary> unnamed
@param org.openibrd.rescue.Freshness freshness
!{String count = rows.size() == 1 ? "1 beacon" : rows.isEmpty() ? "no beacon" : rows.size() + " beacons";}
@template.layout(page = page, title = "This text names " + count, topic = "desk", content = @`
  <div class="page-head">
    <h1>This text names ${count}</h1>
    <p class="actions">
      <button type="button" data-print hidden>Print</button>
      <a class="button" href="/desk">New look-up</a>
    </p>
  </div>
  <ol class="card beacons no-print">
    @for(int i = 0; i < rows.size(); i++)
      !{var row = rows.get(i);}
      <li>
        <a href="#beacon-${i + 1}">@template.desk.asked(row.result().answer().beacon())</a>
        @if(row.sheet().isPresent())
          @template.desk.summary(page, row.sheet().get(), java.util.Optional.of(row.alert()))
        @elseif(row.result().answer() instanceof Answer.Withheld)
          <p class="summary"><span class="badge">Outside your countries</span></p>
        @else
          !{boolean damaged = row.result().answer() instanceof Answer.Unreadable;}
          <p class="summary">
            <span class="badge warning">${damaged ? "Damaged ID" : "Not registered here"}</span>
            <span>Near matches: ${row.result().nearMatches().size()}</span>
          </p>
        @endif
        @template.desk.alertInBrief(row.alert())
      </li>
    @endfor
    @for(int i = 0; i < unnamed.size(); i++)
      <li>
        <a href="#unnamed-${i + 1}">An alert with no readable beacon ID</a>
        @template.desk.alertInBrief(PastedAlert.unnamed(unnamed.get(i)))
      </li>
    @endfor
  </ol>
  @for(int i = 0; i < rows.size(); i++)
    !{var row = rows.get(i);}
    !{var alert = java.util.Optional.of(row.alert());}
    !{var beacon = row.result().answer().beacon();}
    <article class="call-sheet one-of-several" id="beacon-${i + 1}">
      <h2>${i + 1}. <a href="/beacons/${Params.encode(beacon.input())}">@template.desk.asked(beacon)</a></h2>
      @if(row.sheet().isPresent())
        @template.desk.summary(page, row.sheet().get(), alert)
        @template.desk.callSheet(page, row.sheet().get(), alert)
      @else
        @if(row.result().answer() instanceof Answer.Withheld withheld)
          @template.tag.banner(Banner.info("This beacon was not looked up").saying(withheld.reason()))
          @template.desk.alert(alert, beacon)
        @else
          @template.tag.banner(Banner.warning(beacon.hexId().isPresent()
                  ? "This ID is not registered here"
                  : "This is not a complete hex ID or beacon message")
              .saying("Check each digit against the alert."))
          @if(freshness.warning().isPresent())@template.tag.banner(freshness.warning().get())@endif
          @template.desk.alert(alert, beacon)
          @template.desk.nearMatches(row.result().nearMatches())
        @endif
        @template.desk.referral(row.result())
      @endif
    </article>
  @endfor
  @for(int i = 0; i < unnamed.size(); i++)
    <article class="call-sheet one-of-several" id="unnamed-${i + 1}">
      <h2>${rows.size() + i + 1}. An alert with no readable beacon ID</h2>
      @template.tag.banner(Banner.warning("No registration was looked up for this alert")
          .saying("Type the hex ID from the alert, or ask its sender. The distress may be real."))
      @template.desk.alert(
          java.util.Optional.of(PastedAlert.unnamed(unnamed.get(i))), org.openibrd.beacon.Beacon.decode(""))
    </article>
  @endfor
  !{var sheets = rows.stream().flatMap(row -> row.sheet().stream()).toList();}
  @if(!sheets.isEmpty())
    <details class="no-print">
      <summary>Download a call sheet with its alert</summary>
      <form class="card" method="post">
        @template.desk.pasted(page)
        @template.desk.sit925()
        @for(var sheet : sheets)
          <p class="actions">
            @template.tag.hexId(sheet.holder().hexId())
            <button formaction="${sheet.path()}/sit925">Download SIT 925</button>
            <button formaction="${sheet.path()}/text" formnovalidate>Download text</button>
          </p>
        @endfor
      </form>
    </details>
  @endif
`)
