@param org.openibrd.web.Page page
@param java.util.Optional<org.openibrd.accounts.SecondFactor> factor
<p>
  @if(factor.isPresent())
    @template.tag.badge("success", page.say("factor.on"))
    ${page.say("factor.left", factor.get().recoveryCodesLeft())}
  @else
    @template.tag.badge("", page.say("factor.off"))
    ${page.say("factor.why")}
  @endif
</p>
