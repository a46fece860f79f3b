@import org.openibrd.web.help.HelpTopic
@param org.openibrd.web.Page page
@param String topic
@template.layout(page = page, title = page.say("help." + topic), topic = topic, content = @`
  <div class="with-aside">
    <article class="prose">
      <h1>${page.say("help." + topic)}</h1>
      @template.help.text(page.say("help." + topic + ".text"))
      <p class="actions">
        <a class="button" href="/faq">${page.say("faq.title")}</a>
        <a class="button" href="/contact">${page.say("page.menu.contact")}</a>
      </p>
    </article>
    <nav class="card" aria-labelledby="topics">
      <h2 id="topics">${page.say("help.topics")}</h2>
      <ul class="topics">
        <li><a href="/help">${page.say("help.overview")}</a></li>
        @for(HelpTopic other : HelpTopic.readBy(page.actor()))
          <li>
            <a href="/help?topic=${other.id()}"
                aria-current="${other.id().equals(topic) ? "page" : null}">${page.say("help." + other.id())}</a>
          </li>
        @endfor
      </ul>
    </nav>
  </div>
`)
