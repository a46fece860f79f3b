@import java.util.List
@import org.openibrd.upkeep.doctor.ChecklistEntry
@import org.openibrd.upkeep.doctor.ChecklistEntry.State
@param org.openibrd.web.Page page
@param List<ChecklistEntry> entries
!{long open = entries.stream().filter(ChecklistEntry::isOpen).count();}
@template.admin.frame(page = page, title = "The first day", content = @`
  <h1>The first day</h1>
  <p class="lead">
    @if(open == 0)
      Nothing is open. This site is ready for owners and rescuers.
    @else
      ${open} of ${entries.size()} items ${open == 1 ? "is" : "are"} open. Until all are done, this is your first page.
      The <a href="/desk">rescue desk</a> works meanwhile.
    @endif
  </p>
  <ol class="card checklist">
    @for(ChecklistEntry entry : entries)
      !{List<String> item = List.of("item", entry.item().code());}
      <li>
        @if(entry.state() == State.FAULT)
          <span class="badge danger">Fault</span>
        @elseif(entry.isOpen())
          <span class="badge warning">Open</span>
        @else
          <span class="badge success">Done</span>
        @endif
        <div>
          <h2>${entry.item().title()}</h2>
          <p>${entry.finding()}</p>
          @if(entry.isOpen())<p class="muted">${entry.item().risk()}</p>@endif
        </div>
        <div class="next">
          @if(entry.isOpen())
            <a href="${entry.item().path()}">${entry.item().action()}</a>
            @if(entry.item().statement().isPresent())
              @template.admin.button(
                  page, "/admin/checklist/confirm", "Confirm: " + entry.item().statement().get(), "small secondary",
                  item)
            @endif
          @elseif(entry.state() == State.CONFIRMED)
            @template.admin.button(page, "/admin/checklist/withdraw", "No longer true", "small secondary", item)
          @endif
        </div>
      </li>
    @endfor
  </ol>
  <p class="muted">
    <code>ibrd doctor</code> prints the same list. <a href="/manual/first-day">The manual</a> has each step.
  </p>
`)
