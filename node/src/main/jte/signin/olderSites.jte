@param org.openibrd.web.Page page
@param java.util.List<String> sites
@if(!sites.isEmpty())
  @template.tag.banner(org.openibrd.text.Banner.warning(page.say("factor.olderSites"))
      .saying(page.say("factor.olderSites.text", String.join(", ", sites))))
@endif
