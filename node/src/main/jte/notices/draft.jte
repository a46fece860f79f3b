@import org.openibrd.text.Banner
@import org.openibrd.notices.NoticeDraft
@param org.openibrd.web.Page page
@param NoticeDraft draft
@param java.util.Optional<org.openibrd.web.notices.NoticeDraftPages.Preview> preview
@param String obstacle
@template.notices.frame(page = page, title = "Draft notice", content = @`
  !{String here = "/notices/drafts/" + draft.key();}
  <h1>Draft: ${preview.isEmpty() ? draft.kind() : preview.get().notice().headline()}</h1>
  @if(preview.isEmpty())
    @template.tag.banner(Banner.warning("It cannot be released as it is").saying(obstacle))
  @else
    @template.notices.text(org.openibrd.notices.NoticeText.of(preview.get().notice()))
    @template.notices.audience(page, preview.get().notice(), preview.get().audience())
    <h2>Products</h2>
    @template.notices.products(preview.get().notice())
  @endif
  <section class="card prose">
    <h2>Review</h2>
    @if(!draft.reviewers().isEmpty())<p>Sent for review to ${String.join(", ", draft.reviewers())}.</p>@endif
    @for(NoticeDraft.Comment comment : draft.comments())
      !{var at = java.time.Instant.ofEpochMilli(comment.at());}
      <p class="hint">
        ${comment.who()},
        @template.tag.time(at)${comment.revision() < draft.revision() ? ", on an earlier wording" : ""}
      </p>
      <p class="lines">${comment.text()}</p>
    @endfor
    <form method="post" action="${here}/comments">
      @template.tag.csrf(page)
      @template.tag.textarea(name = "comment", label = "Your comment", rows = 2, required = true)
      <div class="actions"><button class="secondary">Add the comment</button></div>
    </form>
    @if(page.may("/notices/drafts") && preview.isPresent())
      <form method="post" action="${here}/reviewers">
        @template.tag.csrf(page)
        @template.tag.input(
            name = "reviewers", label = "Reviewers", hint = "User names, with commas between.", required = true)
        <div class="actions"><button class="secondary">Mail it for review</button></div>
      </form>
    @endif
  </section>
  @if(page.may("/notices/drafts"))
    <p>
      A release sends every product, and cannot be undone: a released notice can only be updated or cancelled by
      another.
    </p>
    <form class="actions" method="post" action="${here}/release">
      @template.tag.csrf(page)
      <input type="hidden" name="revision" value="${draft.revision()}">
      @if(preview.isPresent())<button>Release</button>@endif
      <a class="button secondary" href="${here}/edit">Change it</a>
      <button class="danger" formaction="${here}/discard">Discard</button>
    </form>
  @endif
`)
