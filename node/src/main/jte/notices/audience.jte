<%-- Who will get a draft. Only those who may release it see the addresses. --%>
@import java.util.List
@import org.openibrd.notices.Notice
@import org.openibrd.text.Banner
@param org.openibrd.web.Page page
@param Notice notice
@param org.openibrd.notices.Audience audience
<section class="card prose">
  <h2>Who will get it</h2>
  @if(audience.letters().isEmpty())
    @template.tag.banner(Banner.warning("Nobody will get it by mail.")
        .saying("No user has subscribed to this kind of notice, and the kind has no fixed addresses."))
  @elseif(!audience.hasMailServer())
    @template.tag.banner(Banner.warning("This site has no mail server.")
        .saying("Its letters are only written to files. Release the notice at another site, or set mail.host."))
  @endif
  <dl class="facts">
    @for(Notice.Product product : notice.products())
      !{List<String> addresses = audience.of(product);}
      @if(!addresses.isEmpty())
        <dt>${product.label()}</dt>
        <dd>
          Mailed to ${addresses.size()} ${addresses.size() == 1 ? "address" : "addresses"}
          @if(page.may("/notices/drafts"))<div class="hint">${String.join(", ", addresses)}</div>@endif
        </dd>
      @endif
    @endfor
    <dt>Page and feed</dt><dd>${notice.open() ? "Anyone" : "Users with an account"}, at every site</dd>
    @if(notice.showing().isPresent())
      <dt>Banner</dt>
      <dd>
        ${notice.open() ? "Everyone who is signed in, owners too" : "Users with an account"},
        until @template.tag.time(notice.showing().get().until())
      </dd>
    @endif
    <dt>CAP receiver</dt><dd>${audience.posted() ? "The receiver in notices.cap-url" : "None"}</dd>
  </dl>
</section>
