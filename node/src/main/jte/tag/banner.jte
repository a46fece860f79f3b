@param org.openibrd.text.Banner banner
<div class="banner ${banner.tone().css()}"
    role="${banner.tone() == org.openibrd.text.Banner.Tone.DANGER ? "alert" : "status"}">
  @if(banner.link().isEmpty())
    <strong>${banner.title()}</strong>
  @else
    <strong><a href="${banner.link()}">${banner.title()}</a></strong>
  @endif
  @if(!banner.text().isEmpty())<p class="lines">${banner.text()}</p>@endif
</div>
