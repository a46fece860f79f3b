<%-- The tone is "success", "info", "warning", "danger" or "". --%>
@param String tone
@param String text
<span class="badge ${tone}">${text}</span>
