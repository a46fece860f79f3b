@import java.util.List
@import org.openibrd.registry.Access
@import org.openibrd.registry.Field
@import org.openibrd.registry.Registration
@import org.openibrd.web.Links
@param org.openibrd.web.Page page
@param Registration current
@param List<String> candidates
!{String held = current.get(Field.BLOCK_ID);}
@template.layout(page = page, title = "National list", width = "narrow", topic = "records", content = @`
  @template.owner.head(page, current.hexId(), "National list")
  <form class="card" method="post" action="${page.request().path()}">
    @template.tag.csrf(page)
    @if(held.isEmpty())
      <p>This beacon is on no provider’s list.</p>
    @else
      <p>This beacon is on the list of <strong>${held}</strong>.</p>
    @endif
    <p class="hint">The list says which provider answers for the record. Releasing a beacon keeps its registration.</p>
    <p class="actions">
      @if(held.isEmpty() || Access.mayChangeList(page.actor(), held))
        @for(String provider : candidates)
          @if(!provider.equalsIgnoreCase(held))
            <button class="primary" name="provider" value="${provider}">Assign to ${provider}</button>
          @endif
        @endfor
        @if(!held.isEmpty())<button class="danger" name="provider" value="">Release</button>@endif
      @endif
      <a href="${Links.beacon(current.hexId())}">${page.say("page.cancel")}</a>
    </p>
  </form>
`)
