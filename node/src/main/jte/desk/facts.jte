<%-- A card beside "What to look for": a trip, or a further use. --%>
@param String heading
@param java.util.List<org.openibrd.registry.SectionText.Line> lines
<section class="card look-for">
  <h2>${heading}</h2>
  <dl>
    @for(var line : lines)
      <div>
        <dt>${line.label()}</dt>
        <dd class="lines">${line.value()}</dd>
      </div>
    @endfor
  </dl>
</section>
