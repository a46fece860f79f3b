@param org.openibrd.web.Page page
@param java.util.List<String> questions
@template.layout(page = page, title = page.say("faq.title"), content = @`
  <article class="prose">
    <h1>${page.say("faq.title")}</h1>
    @for(String question : questions)
      <h2 id="${question}">${page.say("faq." + question)}</h2>
      <p>${page.say("faq." + question + ".text")}</p>
    @endfor
  </article>
`)
