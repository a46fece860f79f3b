<%-- A notice as its page shows it. --%>
@import org.openibrd.notices.NoticeText
@param NoticeText text
<section class="card prose">
  @if(!text.description().isEmpty())<p class="lines">${text.description()}</p>@endif
  @if(!text.instruction().isEmpty())
    <h2>What to do</h2>
    <p class="lines">${text.instruction()}</p>
  @endif
  <dl class="facts">
    @if(text.from().isPresent())<dt>From</dt><dd>@template.tag.time(text.from().get())</dd>@endif
    @if(text.until().isPresent())<dt>Until</dt><dd>@template.tag.time(text.until().get())</dd>@endif
    @if(!text.area().isEmpty())<dt>Area</dt><dd>${text.area()}</dd>@endif
    @if(!text.contact().isEmpty())<dt>Whom to ask</dt><dd class="lines">${text.contact()}</dd>@endif
  </dl>
</section>
