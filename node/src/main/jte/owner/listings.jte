@import java.util.List
@import org.openibrd.registry.SectionText
@param List<SectionText> listings
<div class="columns">
  @for(var listing : listings)
    <section class="card">
      <h2>${listing.title()}</h2>
      @template.owner.lines(listing.lines())
    </section>
  @endfor
</div>
