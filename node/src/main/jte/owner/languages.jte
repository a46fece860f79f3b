<%-- A link would lose what has been typed, so a form changes its language by posting itself.
     These come last, since Enter presses a form's first button. --%>
@param org.openibrd.web.Page page
@param String step
@if(!page.languages().isEmpty())
    <p class="actions" role="group" aria-label="${page.say("page.language")}">
        @for(var link : page.languages())
            @if(!link.current())
                <button class="small" formaction="${link.href()}" name="step" value="${step}" formnovalidate>
                    ${link.label()}
                </button>
            @endif
        @endfor
    </p>
@endif
