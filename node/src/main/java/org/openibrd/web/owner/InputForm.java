package org.openibrd.web.owner;

import java.util.LinkedHashMap;
import java.util.Map;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.registry.InputException;
import org.openibrd.registry.ValidationException;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;

/** A small form as it was typed, with its errors by the names of its controls. */
public record InputForm(Map<String, String> values, Map<String, String> errors) {
    static InputForm of(Map<String, String> values) {
        return new InputForm(values, Map.of());
    }

    /** The posted form again, after it was refused. */
    static InputForm refused(Request request, RefusedException exception) {
        return new InputForm(request.form().asMap(), errors(exception, request.language()));
    }

    /** Puts the reason above the page, and leads to the first error. Only bad input is answered with the form again. */
    static Reply explained(Request request, RefusedException exception, Reply page) {
        if (exception.kind() != RefusedException.Kind.INVALID) {
            throw exception;
        }
        Language language = request.language();
        Banner reason = errors(exception, language).entrySet().stream()
                .findFirst()
                .map(first -> Banner.danger(language.say("input.errors"))
                        .saying(first.getValue())
                        .leadingTo("#" + first.getKey()))
                .orElseGet(() -> Banner.danger(exception.phrase().in(language)));
        return page.flash(reason).status(HttpStatusException.status(exception));
    }

    public String value(String name) {
        return values.getOrDefault(name, "");
    }

    public String error(String name) {
        return errors.getOrDefault(name, "");
    }

    private static Map<String, String> errors(RefusedException exception, Language language) {
        Map<String, String> errors = new LinkedHashMap<>();
        if (exception instanceof InputException input) {
            input.problems().forEach((name, problem) -> errors.put(name, problem.in(language)));
        } else if (exception instanceof ValidationException invalid) {
            invalid.problems().forEach(problem -> errors.put(problem.field().id(), problem.message(language)));
        }
        return errors;
    }
}
