@import org.openibrd.rescue.SarNote
@import org.openibrd.registry.Access
@import org.openibrd.web.desk.SheetDownloads
@param org.openibrd.web.Page page
@param org.openibrd.rescue.CallSheet sheet
@param boolean pasted
!{String path = org.openibrd.web.Links.beacon(sheet.holder().hexId()) + "/notes";}
@if(!sheet.notes().isEmpty())
  <section class="card notes">
    <h2>SAR notes</h2>
    @for(SarNote note : sheet.notes())
      <article>
        <p><span class="badge warning">${note.label()}</span> <span class="lines">${note.text()}</span></p>
        <p class="hint">${note.who()} at ${note.site()}, @template.tag.time(note.at())</p>
        @if(Access.mayWithdrawNote(page.actor(), note.who()))
          <form method="post" action="${path}/${note.id()}/withdraw">
            @template.tag.csrf(page)
            @if(pasted)<input type="hidden" name="q" value="${SheetDownloads.pasted(page.request())}">@endif
            <button class="small">Withdraw</button>
          </form>
        @endif
      </article>
    @endfor
  </section>
@endif
