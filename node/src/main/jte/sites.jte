<%-- The directory. Printed, it is the card for the wall, so it leaves out what is true only now. --%>
@param org.openibrd.web.Page page
@param java.util.List<org.openibrd.replication.Directory.Entry> sites
@param java.time.Instant now
@template.layout(page = page, title = page.say("sites.title"), topic = "desk", content = @`
  <div class="wall-card">
    <div class="page-head">
      <h1>${page.say("sites.title")}</h1>
      <p class="actions"><button type="button" data-print hidden>${page.say("sites.print")}</button></p>
    </div>
    <p class="lead">${page.say("sites.lead")}</p>
    <ul class="site-list">
      @for(var site : sites)
        <li class="card">
          <strong>${site.name()}</strong>
          @if(site.url().isPresent())
            <a class="mono" href="${site.url().get()}/">${site.url().get()}</a>
          @else
            <span>${page.say("sites.noAddress")}</span>
          @endif
          @if(site.name().equals(page.site()))
            <span class="badge info no-print">${page.say("sites.own")}</span>
          @elseif(site.reachable())
            <span class="badge success no-print">${page.say("sites.reachable")}</span>
          @else
            <span class="badge warning no-print">${page.say("sites.unreachable")}</span>
          @endif
        </li>
      @endfor
    </ul>
    <p class="hint no-print">${page.say("sites.hint")}</p>
    <p class="print-only">${page.say("sites.printed", org.openibrd.text.Formats.time(now, false))}</p>
  </div>
`)
