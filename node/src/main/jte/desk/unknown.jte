@import org.openibrd.text.Banner
@param org.openibrd.web.Page page
@param org.openibrd.rescue.LookUpResult result
@param java.util.Optional<org.openibrd.rescue.PastedAlert> alert
@param org.openibrd.rescue.Freshness freshness
!{var beacon = result.answer().beacon();}
@template.layout(page = page, title = beacon.hexId().map(id -> "Not registered: " + id).orElse("Not a hex ID"),
    topic = "desk", content = @`
  @if(beacon.hexId().isPresent())
    <h1>@template.tag.hexId(beacon.hexId().get())</h1>
    @template.tag.banner(Banner.warning("This ID is not registered here")
        .saying("Check each digit against the alert: one typo often gives another valid ID."))
  @else
    <h1 class="mono typed">${beacon.input()}</h1>
    @template.tag.banner(
        Banner.warning("This is not a complete hex ID or beacon message").saying("Check each digit against the alert."))
  @endif
  @for(var problem : beacon.problems())
    @template.tag.banner(Banner.info(problem.message()))
  @endfor
  !{var suggestion = org.openibrd.beacon.HexId.suggest(beacon.input());}
  @if(suggestion.isPresent()
      && result.nearMatches().stream().noneMatch(match -> match.hexId().equals(suggestion.get())))
    <p>
      <a href="${org.openibrd.web.Links.beacon(suggestion.get())}">See what ${suggestion.get().digits()} says,
        and who has the same identity</a>
    </p>
  @endif
  @if(freshness.warning().isPresent())@template.tag.banner(freshness.warning().get())@endif
  @template.desk.alert(alert, beacon)
  @template.desk.nearMatches(result.nearMatches())
  @template.desk.referral(result)
  @template.desk.box(page = page, typed = beacon.input(), autofocus = false)
  @if(!beacon.fields().isEmpty())
    <h2>What the ${beacon.isMessage() ? "message" : "ID"} itself says</h2>
    @template.desk.decode(beacon)
  @endif
`)
