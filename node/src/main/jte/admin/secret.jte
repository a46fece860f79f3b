@param org.openibrd.web.Page page
@param String name
@param String what
@param String secret
@template.admin.frame(page = page, title = what + " for " + name, topic = "accounts", content = @`
  <h1>${what} for ${name}</h1>
  <div class="prose">
    @template.tag.banner(org.openibrd.text.Banner.warning("This is shown once")
        .saying("Only its hash is stored. Copy it now, and hand it over securely."))
    <pre id="secret" class="secret">${secret}</pre>
    <p class="actions"><a class="button primary" href="${org.openibrd.web.admin.AccountPages.href(name)}">Done</a></p>
  </div>
`)
