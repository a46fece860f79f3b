<%-- A link would lose what has been typed, so a form changes its language by posting itself.
     These come last, since Enter presses a form's first button. The path is for a form that posts elsewhere. --%>
@param org.openibrd.web.Page page
@param String step
@param String path = ""
@if(!page.languages().isEmpty())
    <p class="actions" role="group" aria-label="${page.say("page.language")}">
        @for(var link : page.languages())
            @if(!link.current())
                !{String action = path.isEmpty() ? link.href() : path + link.href().replaceFirst("^[^?]*", "");}
                <button class="small" formaction="${action}" name="step" value="${step}" formnovalidate>
                    ${link.label()}
                </button>
            @endif
        @endfor
    </p>
@endif
