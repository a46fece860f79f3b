@param org.openibrd.web.Page page
@template.layout(page = page, title = page.say("page.menu.links"), content = @`
  <h1>${page.say("page.menu.links")}</h1>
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
