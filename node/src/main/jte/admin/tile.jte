@param org.openibrd.web.Page page
@param String href
@param String title
@param String text
@param long count = 0
@param String state = "waiting"
@if(page.may(href))
  <section class="card">
    <h2>
      <a href="${href}">${title}</a>
      @if(count > 0)<span class="badge warning">${org.openibrd.text.Formats.number(count)} ${state}</span>@endif
    </h2>
    <p class="muted">${text}</p>
  </section>
@endif
