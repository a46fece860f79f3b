package org.openibrd.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.StatusTitles;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.InputException;
import org.openibrd.registry.ValidationException;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** Errors as RFC 9457 problem documents. */
public final class ProblemJson {
    /** One error or warning about one field. The rule is a fixed name for scripts, and the message is for people. */
    public record FieldProblemJson(String field, String rule, String severity, String message) {
        public static FieldProblemJson of(FieldProblem problem) {
            return new FieldProblemJson(
                    problem.field().id(),
                    problem.rule().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    problem.isError() ? "error" : "warning",
                    problem.message(Language.EN));
        }

        static FieldProblemJson of(String name, Phrase error) {
            String rule = error.key().substring(error.key().indexOf('.') + 1);
            return new FieldProblemJson(name, rule, "error", name + ": " + error.in(Language.EN));
        }

        boolean blocks() {
            return severity.equals("error");
        }
    }

    private static final String RETRY_SECONDS = "30";

    private ProblemJson() {}

    public static Reply of(int status, String detail, Map<String, ?> extensions) {
        Map<String, Object> problem = new LinkedHashMap<>();
        problem.put("type", "about:blank");
        problem.put("title", StatusTitles.of(status));
        problem.put("status", status);
        problem.put("detail", detail);
        problem.putAll(extensions);
        return Reply.json(problem).status(status).header("Content-Type", "application/problem+json");
    }

    static Reply of(RefusedException exception) {
        if (exception instanceof InputException input) {
            return problems(input.problems().entrySet().stream()
                    .map(problem -> FieldProblemJson.of(problem.getKey(), problem.getValue()))
                    .toList());
        }
        if (exception instanceof ValidationException invalid) {
            return problems(
                    invalid.problems().stream().map(FieldProblemJson::of).toList());
        }
        Reply reply = of(HttpStatusException.status(exception), String.valueOf(exception.getMessage()), Map.of());
        // One with a status of its own brings its own headers.
        return exception.kind() == RefusedException.Kind.UNAVAILABLE && !(exception instanceof HttpStatusException)
                ? reply.header("Retry-After", RETRY_SECONDS)
                : reply;
    }

    static Reply problems(List<FieldProblemJson> problems) {
        List<FieldProblemJson> errors =
                problems.stream().filter(FieldProblemJson::blocks).toList();
        return of(
                422,
                "Nothing was stored. "
                        + errors.stream().map(FieldProblemJson::message).collect(Collectors.joining(" ")),
                Map.of(
                        "errors",
                        errors,
                        "warnings",
                        problems.stream().filter(problem -> !problem.blocks()).toList()));
    }
}
