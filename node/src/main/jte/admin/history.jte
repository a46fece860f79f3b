@import java.util.List
@import org.openibrd.registry.History
@import org.openibrd.web.Links
@import org.openibrd.web.admin.BeaconAdminPages
@import org.openibrd.web.admin.HistoryPages
@param org.openibrd.web.Page page
@param org.openibrd.registry.Registration registration
@param List<History.Revision> revisions
!{var language = page.language();}
!{boolean staff = page.may(Links.record(registration.key()) + "/past");}
@template.layout(page = page, title = page.say("history.title") + " " + registration.hexId().digits(),
    topic = "history", content = @`
  <div class="page-head">
    <div>
      <h1>${page.say("history.title")}</h1>
      <p class="summary">@template.tag.hexId(registration.hexId()) @template.admin.state(page, registration.state())</p>
    </div>
    <p class="actions">
      !{String back = staff ? Links.beacon(registration.hexId()) : Links.home(page.actor());}
      <a class="button" href="${back}">${page.say("history.back")}</a>
      @if(page.may("/admin/beacons"))
        <a class="button" href="${BeaconAdminPages.href(registration.hexId())}">All registrations of this ID</a>
      @endif
    </p>
  </div>
  @if(staff)@template.admin.moment(page, registration)@endif
  @for(History.Revision revision : revisions)
    <section class="revision">
      <h2>
        ${HistoryPages.action(revision, language)}
        <span class="muted">@template.tag.time(at = revision.at(), seconds = true)</span>
      </h2>
      <p class="hint">
        ${page.say("page.site", revision.site())}
        @if(!revision.who().isEmpty())· ${revision.who()}@endif
        @if(!revision.address().isEmpty())· ${revision.address()}@endif
        @if(!revision.upload().isEmpty())· ${page.say("history.upload", revision.upload())}@endif
        @if(staff)
          · <a href="${HistoryPages.after(registration, revision)}">${page.say("provider.past.after")}</a>
        @endif
      </p>
      @for(var subject : revision.subjects())
        @template.owner.lines(subject.describe(language).lines())
      @endfor
      @if(!revision.differences().isEmpty())
        @template.tag.table(label = HistoryPages.action(revision, language) + " " + revision.at(), content = @`
          @template.tag.head(List.of(page.say("history.field"), page.say("history.before"), page.say("history.after")))
          <tbody class="comparison">
            @for(var section : HistoryPages.bySection(revision).entrySet())
              <tr class="section"><td colspan="3">${section.getKey().label(language)}</td></tr>
              @for(var difference : section.getValue())
                !{var type = difference.field().type();}
                <tr>
                  <th scope="row">${difference.field().label(language)}</th>
                  !{String before = difference.before();}
                  <td class="lines muted">${before.isEmpty() ? "—" : type.show(before, language)}</td>
                  <td class="lines">${difference.after().isEmpty() ? "—" : type.show(difference.after(), language)}</td>
                </tr>
              @endfor
            @endfor
          </tbody>
        `)
      @endif
    </section>
  @endfor
`)
