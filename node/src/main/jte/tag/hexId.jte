<%-- Spaced in fives for the eye, yet copied in one piece. --%>
@param org.openibrd.beacon.HexId id
<span class="hex">@for(String group : org.openibrd.text.Formats.groups(id))<span>${group}</span>@endfor</span>
