@import org.openibrd.text.Banner
@import org.openibrd.registry.FieldType
@import org.openibrd.owners.Proofs
@param org.openibrd.web.Page page
@param Proofs.Verdict verdict
@template.layout(page = page, title = page.say("owner.proof"), width = "narrow", topic = "proof", content = @`
  <h1>${page.say("owner.proof")}</h1>
  @if(!verdict.current())
    @template.tag.banner(Banner.danger(page.say("owner.verify.ended")))
  @elseif(!verdict.status().isEmpty())
    @template.tag.banner(
        Banner.danger(page.say("owner.verify.status", FieldType.STATUS.show(verdict.status(), page.language()))))
  @elseif(verdict.stale())
    @template.tag.banner(Banner.warning(page.say("owner.verify.stale")))
  @else
    @template.tag.banner(Banner.success(page.say("owner.verify.good")))
  @endif
  <section class="card">
    <h2>@template.tag.hexId(verdict.id())</h2>
    <p>${page.say("owner.verify.compare")}</p>
    <dl class="facts">
      @if(verdict.issued().isPresent())
        <dt>${page.say("owner.verify.issued")}</dt>
        <dd>@template.tag.time(verdict.issued().get())</dd>
      @endif
      <dt>${page.say("owner.verify.touched")}</dt>
      <dd>@template.tag.time(verdict.touched())</dd>
    </dl>
  </section>
`)
