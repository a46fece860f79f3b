<%-- This file ends without a line break, which would put a space between the bits. --%>
@param char value
@param boolean corrected
@if(corrected)<mark title="Corrected">${value}</mark>@else${value}@endif