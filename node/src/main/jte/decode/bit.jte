<%-- This file ends without a line break, which would put a space between the bits. --%>
@param org.openibrd.web.Page page
@param org.openibrd.web.decode.Explanation.Bit bit
@if(bit.corrected())<mark title="${page.say("decode.corrected")}">${bit.value()}</mark>@else${bit.value()}@endif