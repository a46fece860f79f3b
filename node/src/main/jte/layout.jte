<%-- The frame of every page. Width is "" (usual), "narrow" (one form) or "wide"; topic is the page's help topic.
     A page that holds typed values goes without the links to other languages, which would lose them. --%>
@import gg.jte.Content
@import org.openibrd.web.Page
@param Page page
@param String title
@param Content content
@param String width = ""
@param String topic = ""
@param boolean languages = true
<!DOCTYPE html>
<html lang="${page.language().code()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>${title} · ${page.registry()} ${page.site()}</title>
  <link rel="icon" href="${page.assets().href("icon.svg")}">
  <link rel="stylesheet" href="${page.assets().href("site.css")}">
  <script src="${page.assets().href("site.js")}" defer></script>
</head>
<body>
<a class="skip" href="#main">${page.say("page.skip")}</a>
<header class="masthead">
  <div class="bar">
    <a class="brand" href="/">
      @if(page.logo().isPresent())
        <img class="logo" src="${page.logo().get()}" alt="">
      @else
        <img src="${page.assets().href("icon.svg")}" alt="" width="28" height="28">
      @endif
      <strong>${page.registry()}</strong>
      <span class="site">${page.say("page.site", page.site())}</span>
    </a>
    @if(languages && !page.languages().isEmpty())
      <nav class="languages" aria-label="${page.say("page.language")}">
        @for(var link : page.languages())
          <a href="${link.href()}" aria-current="${link.current() ? "true" : null}">${link.label()}</a>
        @endfor
      </nav>
    @endif
    @if(page.isSignedIn())
      <form class="who" method="post" action="/sign-out">
        @template.tag.csrf(page)
        <span><strong>${page.who()}</strong> ${page.role()}</span>
        @if(page.may("/me"))<a href="/me">My sign-in</a>@endif
        <button>${page.say("page.signOut")}</button>
      </form>
    @else
      <div class="who"><a class="button" href="/sign-in">${page.say("page.signIn")}</a></div>
    @endif
  </div>
  @if(!page.navigation().isEmpty())
    <nav class="menu" aria-label="${page.say("page.menu")}">
      @for(var link : page.navigation())
        <a href="${link.href()}" aria-current="${link.current() ? "page" : null}">${link.label()}</a>
      @endfor
    </nav>
  @endif
</header>
<main id="main" class="${width}">
  @for(var banner : page.banners())
    @template.tag.banner(banner)
  @endfor
  ${content}
</main>
<footer class="colophon">
  <nav aria-label="${page.say("page.footer")}">
    @for(var link : page.footer(topic))
      <a href="${link.href()}">${link.label()}</a>
    @endfor
  </nav>
  <p>${page.say("page.independent")}</p>
</footer>
</body>
</html>
