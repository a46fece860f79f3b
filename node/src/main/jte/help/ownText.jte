<%-- A text that the site's administrator wrote, in its own language. An empty line starts a paragraph. --%>
@param org.openibrd.web.Page page
@param org.openibrd.sites.profile.ProfileField field
!{var text = page.profile().text(field, page.language());}
@if(!text.words().isEmpty())
  <div class="own-text" lang="${text.language().code()}">
    @for(String paragraph : text.words().split("\n\\s*\n"))
      <p class="lines">${paragraph}</p>
    @endfor
  </div>
@endif
