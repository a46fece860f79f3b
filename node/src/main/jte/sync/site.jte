@import java.util.Map
@param org.openibrd.web.Page page
@param org.openibrd.sites.Site site
@param Integer rank
@param java.util.List<String> awaited
@param Map<String, String> typed
@param Map<String, String> errors
!{String path = org.openibrd.web.sync.SitePages.path(site.name());}
!{boolean own = site.name().equals(page.site());}
@template.sync.frame(page = page, title = "Site " + site.name(), live = errors.isEmpty(), content = @`
  <div class="cards">
    <form class="card" method="post" action="${path}/rank">
      <h2>Rank</h2>
      @template.tag.csrf(page)
      @template.tag.input(
          name = "rank",
          label = "Place in the order",
          inputmode = "numeric",
          required = true,
          value = typed.getOrDefault("rank", rank.toString()),
          error = errors.getOrDefault("rank", ""),
          hint = "The site at 1 is the master whenever it can be reached.")
      <button>Change the rank</button>
    </form>
    <form class="card" method="post" action="${path}/address">
      <h2>Address</h2>
      @template.tag.csrf(page)
      @template.tag.input(
          name = "address",
          label = "Where other sites call it",
          verbatim = true,
          required = true,
          value = typed.getOrDefault("address", site.address()),
          error = errors.getOrDefault("address", ""),
          hint = "Such as https://east.example.org:9406/sync")
      <button>Replace the address</button>
    </form>
  </div>
  <section class="card">
    <h2>Key</h2>
    <div id="sync-key" data-sync-live>
      <p>Pin: <code>${site.pin()}</code></p>
      @if(site.isRollingKey())
        <p>
          <span class="badge warning">Changing</span> A new key is announced.
          @if(own && !awaited.isEmpty())This site is waiting for ${String.join(", ", awaited)} to hear of it.@endif
        </p>
      @endif
      @if(own)<pre>${site.certificate()}</pre>@endif
    </div>
    @if(own)
      <form method="post" action="${path}/roll">
        @template.tag.csrf(page)
        @if(errors.containsKey("roll"))@template.tag.banner(org.openibrd.text.Banner.danger(errors.get("roll")))@endif
        <fieldset>
          <legend>Change to a new key</legend>
          @template.tag.checkbox(
              type = "radio",
              name = "roll",
              value = "announced",
              checked = true,
              label = "Once every peer has heard of it",
              hint = "Sync goes on throughout.")
          @template.tag.checkbox(
              type = "radio",
              name = "roll",
              value = "now",
              label = "At once, because the key has leaked",
              hint = "This site is cut off until you paste its new certificate at another site.")
        </fieldset>
        <button>Roll the key</button>
      </form>
    @else
      <form method="post" action="${path}/certificate">
        @template.tag.csrf(page)
        @template.tag.textarea(
            name = "certificate",
            label = "Its new certificate",
            required = true,
            error = errors.getOrDefault("certificate", ""),
            hint = "If its key has leaked, run “ibrd site roll-key --now” at " + site.name()
                + ", and paste what that prints.")
        <button>Replace the key</button>
      </form>
    @endif
  </section>
  @if(!own)
    <form class="card" method="post" action="${path}/remove">
      <h2>Remove</h2>
      @template.tag.csrf(page)
      @template.tag.input(
          name = "remove",
          label = "Type its name to confirm",
          verbatim = true,
          required = true,
          value = typed.getOrDefault("remove", ""),
          error = errors.getOrDefault("remove", ""),
          hint = "It keeps the copy that it has. Changes that only it holds will not arrive.")
      <button class="danger">Remove ${site.name()}</button>
    </form>
  @endif
`)
