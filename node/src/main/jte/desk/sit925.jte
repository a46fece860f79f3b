<%-- The header of a SIT 925, for a form that downloads one. --%>
<div class="row">
  @template.tag.input(
      name = "to",
      label = "Destination code",
      hint = "The four characters of the receiving centre, such as 2320.",
      required = true,
      verbatim = true,
      css = "mono")
  @template.tag.input(name = "number", label = "Message number", value = "1", inputmode = "numeric", css = "mono")
</div>
