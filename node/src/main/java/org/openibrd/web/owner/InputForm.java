package org.openibrd.web.owner;

import java.util.Map;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.registry.InputException;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** A small form as it was typed, with its errors by the names of its controls. */
public record InputForm(Map<String, String> values, Map<String, Phrase> problems, Language language) {
    static InputForm of(Request request, Map<String, String> values) {
        return new InputForm(values, Map.of(), request.language());
    }

    /** The posted form again, after it was refused. */
    static InputForm refused(Request request, RefusedException exception) {
        return new InputForm(
                request.form().asMap(),
                exception instanceof InputException input ? input.problems() : Map.of(),
                request.language());
    }

    /** Puts the reason above the page, and leads to the first error. Only bad input is answered with the form again. */
    static Reply explained(Request request, RefusedException exception, Reply page) {
        if (exception.kind() != RefusedException.Kind.INVALID) {
            throw exception;
        }
        Language language = request.language();
        Banner reason = exception instanceof InputException input
                ? Banner.danger(language.say("input.errors"))
                        .saying(input.problems().values().iterator().next().in(language))
                        .leadingTo("#" + input.problems().keySet().iterator().next())
                : Banner.danger(exception.phrase().in(language));
        return page.flash(reason).status(HttpStatusException.status(exception));
    }

    public String value(String name) {
        return values.getOrDefault(name, "");
    }

    public String error(String name) {
        Phrase problem = problems.get(name);
        return problem == null ? "" : problem.in(language);
    }
}
