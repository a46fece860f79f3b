@import java.util.List
@import org.openibrd.mail.Outbox
@import org.openibrd.mail.UnsentLetters
@import org.openibrd.text.Banner
@param org.openibrd.web.Page page
@param org.openibrd.web.admin.MailPages.Setup setup
@param String to
@param String code
@param List<UnsentLetters.Letter> letters
@param int current
@param long total
@template.admin.frame(page = page, title = "Mail", content = @`
  <h1>Mail</h1>
  @if(setup.host().isEmpty())
    @template.tag.banner(Banner.warning("This site sends no mail.")
        .saying("Each letter is written to the home’s mail folder. Set mail.host and mail.from."))
  @else
    <p class="lead">Letters go through ${setup.host()}, come from ${setup.from()}, and link to ${setup.url()}.</p>
    <section class="card prose">
      <h2>Test letter</h2>
      @if(setup.arrivedAt().isPresent())
        <p><span class="badge success">Arrived</span> @template.tag.time(setup.arrivedAt().get())</p>
      @else
        <p>
          <span class="badge warning">Not proved</span>
          No test letter has arrived with these settings. Owners may be getting no letters.
        </p>
      @endif
      @if(setup.awaited() || !code.isEmpty())
        <form method="post" action="/admin/mail/confirm">
          @template.tag.csrf(page)
          @template.tag.input(
              name = "code", label = "The code in the letter", value = code, required = true, verbatim = true,
              autocomplete = "off")
          <div class="actions"><button>The letter arrived</button></div>
        </form>
      @endif
      <form method="post" action="/admin/mail/test">
        @template.tag.csrf(page)
        @template.tag.input(
            name = "to", label = "E-mail address", type = "email", value = to, required = true,
            hint = "Use a mailbox outside your own organisation, as an owner’s is.")
        <div class="actions"><button class="secondary">Send a test letter</button></div>
      </form>
    </section>
  @endif
  <h2>Letters that did not go</h2>
  @if(total == 0)
    <p class="empty">No letter has failed.</p>
  @else
    <p>
      The site tries a waiting letter again by itself. It keeps a failed letter for ${Outbox.FAILED_KEPT.toDays()} days.
      A letter goes to the address shown, even if the record has changed since.
    </p>
    @template.tag.table(label = "Letters that did not go", content = @`
      @template.tag.head(List.of("To", "Written", "State", "Cause", "Action"))
      <tbody>
        @for(UnsentLetters.Letter letter : letters)
          <tr>
            <th scope="row">${letter.to()}<div class="hint">${letter.tag()}</div></th>
            <td>@template.tag.time(letter.queuedAt())</td>
            <td>
              <span class="badge ${letter.givenUp() ? "danger" : "warning"}">
                ${letter.givenUp() ? "Failed" : "Waiting"}
              </span>
            </td>
            <td>${letter.failure().reason()}<div class="hint">${letter.failure().reply()}</div></td>
            <td>
              !{List<String> id = List.of("id", letter.id());}
              @template.admin.button(page, "/admin/mail/retry", "Send again", "small", id)
              @template.admin.button(page, "/admin/mail/discard", "Discard", "small secondary", id)
            </td>
          </tr>
        @endfor
      </tbody>
    `)
    @template.tag.pagination(page, current, Math.ceilDiv(total, UnsentLetters.PAGE))
    <div class="actions">
      @template.admin.button(page, "/admin/mail/retry", "Try all waiting letters now", "secondary")
      <a href="/admin/logs/mail">The mail log</a>
    </div>
  @endif
`)
