<%-- The layout offers staff no other language. --%>
@param org.openibrd.web.Page page
<nav class="actions" aria-label="${page.say("page.language")}">
  @for(var language : org.openibrd.text.Language.values())
    <a href="${page.with("lang", language.code())}" lang="${language.code()}"
      aria-current="${language == page.language() ? "true" : null}">${page.say("code.LANGUAGE." + language.code())}</a>
  @endfor
</nav>
