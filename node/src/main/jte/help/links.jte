@param org.openibrd.web.Page page
@template.layout(page = page, title = page.say("page.menu.links"), content = @`
  <h1>${page.say("page.menu.links")}</h1>
  !{var own = page.profile().links(page.language());}
  @if(!own.isEmpty())
    <section class="card own-text">
      <h2>${page.registry()}</h2>
      <ul>
        @for(var link : own)
          <li><a href="${link.href()}" rel="external noreferrer">${link.label()}</a></li>
        @endfor
      </ul>
    </section>
  @endif
  <div class="cards halves">
    @for(String site : java.util.List.of("cospas", "mars", "icao", "imo"))
      <section class="card">
        <h2>
          <a href="${page.say("about.links." + site + ".url")}"
              rel="external noreferrer">${page.say("about.links." + site)}</a>
        </h2>
        <p>${page.say("about.links." + site + ".text")}</p>
      </section>
    @endfor
  </div>
`)
