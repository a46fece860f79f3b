<%-- Offers a held form to its author, who has signed in again. --%>
@param org.openibrd.web.Page page
@param String next
@param org.openibrd.web.HeldForm held
@template.layout(page = page, title = page.say("page.resume"), width = "narrow", languages = false, content = @`
    <h1>${page.say("page.resume")}</h1>
    <form class="card" method="post" action="${next}">
        <input type="hidden" name="csrf" value="${page.csrf()}">
        @for(var field : held.fields().entries())
            <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
        @endfor
        <p>${page.say("page.resume.text")}</p>
        <p class="actions">
            <button class="primary" autofocus>${page.say("owner.continue")}</button>
            <a href="/">${page.say("page.cancel")}</a>
        </p>
    </form>
`)
