@import org.openibrd.auth.Permission
@import org.openibrd.text.Banner
@import org.openibrd.registry.Access
@import org.openibrd.rescue.SarNote
@import org.openibrd.web.Links
@import org.openibrd.web.desk.DeskPages
@import org.openibrd.web.desk.SheetDownloads
@param org.openibrd.web.Page page
@param org.openibrd.rescue.CallSheet sheet
@param java.util.Optional<org.openibrd.rescue.PastedAlert> alert
@param String draft
@param String error
!{var holder = sheet.holder(); var beacon = sheet.found().beacon(); var query = page.request().query();}
!{String here = Links.beacon(holder.hexId()); String record = Links.record(holder.key());}
@template.layout(page = page, title = holder.hexId().digits(), topic = "desk", content = @`
  <div class="call-sheet">
    <div class="page-head">
      <div>
        <h1>@template.tag.hexId(holder.hexId())</h1>
        @template.desk.summary(page, sheet, alert)
      </div>
      <p class="actions">
        @if(query.has(DeskPages.LIST))
          <a class="button" href="/search?${query.get(DeskPages.LIST)}">Back to the list</a>
        @endif
        @if(Access.mayEdit(page.actor(), holder) && page.may(record + "/edit"))
          <a class="button" href="${record}/edit">Edit</a>
        @endif
        @if(page.may(record + "/history"))<a class="button" href="${record}/history">History</a>@endif
        @if((!sheet.dossier().isHeld() || !sheet.dossier().otherClaims().isEmpty() || !holder.conflicts().isEmpty())
            && page.may("/disputes/" + holder.hexId().cut()))
          <a class="button" href="/disputes/${holder.hexId().cut().digits()}">Settle</a>
        @endif
        <button type="button" data-print hidden>Print</button>
        @if(alert.isPresent())
          <button form="text-download">Download text</button>
        @else
          <a class="button" href="${sheet.path()}/text${sheet.guess() ? "?guess=yes" : ""}">Download text</a>
        @endif
        <a class="button" href="/desk">New look-up</a>
      </p>
    </div>
    @if(!error.isEmpty())
      @template.tag.banner(Banner.danger("The note was not saved").saying(error).leadingTo("#text"))
    @endif
    @template.desk.callSheet(page, sheet, alert)
  </div>
  <div class="no-print">
    @if(alert.isPresent())
      <form id="text-download" method="post" action="${sheet.path()}/text">@template.desk.pasted(page)</form>
    @endif
    @if(page.actor().can(Permission.WRITE_SAR_NOTES))
      <details open="${!error.isEmpty()}">
        <summary>Add a SAR note</summary>
        <form class="card" method="post" action="${here}/notes">
          @template.tag.csrf(page)
          @if(alert.isPresent())<input type="hidden" name="q" value="${SheetDownloads.pasted(page.request())}">@endif
          <fieldset>
            <legend>Kind</legend>
            !{String chosen = error.isEmpty() ? "" : page.request().form().get("kind");}
            @for(SarNote.Kind kind : SarNote.Kind.OFFERED)
              @template.tag.checkbox(
                  type = "radio",
                  name = "kind",
                  label = kind.label(),
                  value = kind.code(),
                  checked = kind.code().equals(chosen),
                  required = true)
            @endfor
          </fieldset>
          @template.tag.textarea(
              name = "text",
              label = "Note",
              value = draft,
              error = error,
              required = true,
              rows = 3,
              hint = "It stands beside the record at every site, and changes nothing in it."
                  + " Owners and inspectors do not see it.")
          <button class="primary">Save the note</button>
        </form>
      </details>
    @endif
    @if(page.may(here + "/sit925"))
      <details>
        <summary>Download as a SIT 925</summary>
        <form class="card" method="${alert.isPresent() ? "post" : "get"}" action="${sheet.path()}/sit925">
          @if(sheet.guess())<input type="hidden" name="${DeskPages.GUESS}" value="yes">@endif
          @if(alert.isPresent())@template.desk.pasted(page)@endif
          @template.desk.sit925()
          <button>Download SIT 925</button>
        </form>
      </details>
    @endif
    <details>
      <summary>What the ${beacon.isMessage() ? "message" : "ID"} itself says</summary>
      @template.desk.decode(beacon)
    </details>
  </div>
`)
