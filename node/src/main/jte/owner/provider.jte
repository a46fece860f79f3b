@import java.util.List
@import org.openibrd.registry.Access
@import org.openibrd.registry.Field
@import org.openibrd.registry.Registration
@import org.openibrd.web.Links
@param org.openibrd.web.Page page
@param Registration current
@param List<String> candidates
!{String held = current.get(Field.BLOCK_ID);}
@template.layout(page = page, title = page.say("provider.list"), width = "narrow", topic = "records", content = @`
  @template.owner.head(page, current.hexId(), page.say("provider.list"))
  <form class="card" method="post" action="${page.request().path()}">
    @template.tag.csrf(page)
    @if(held.isEmpty())
      <p>${page.say("provider.list.none")}</p>
    @else
      <p>${page.say("provider.list.held")} <strong>${held}</strong>.</p>
    @endif
    <p class="hint">${page.say("provider.list.hint")}</p>
    <p class="actions">
      @if(held.isEmpty() || Access.mayChangeList(page.actor(), held))
        @for(String provider : candidates)
          @if(!provider.equalsIgnoreCase(held))
            <button class="primary" name="provider" value="${provider}">
              ${page.say("provider.list.assign", provider)}
            </button>
          @endif
        @endfor
        @if(!held.isEmpty())
          <button class="danger" name="provider" value="">${page.say("provider.list.release")}</button>
        @endif
      @endif
      <a href="${Links.beacon(current.hexId())}">${page.say("page.cancel")}</a>
    </p>
  </form>
`)
