<%-- The content is a thead and a tbody. On a narrow screen the table scrolls by itself, by keyboard too. --%>
@param String label
@param gg.jte.Content content
<div class="table" role="region" aria-label="${label}" tabindex="0">
  <table>${content}</table>
</div>
