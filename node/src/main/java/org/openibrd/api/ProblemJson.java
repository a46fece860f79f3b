package org.openibrd.api;

import io.helidon.http.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.http.Declined;
import org.openibrd.http.Reply;
import org.openibrd.registry.Fault;
import org.openibrd.registry.Rejected;
import org.openibrd.text.Language;
import org.openibrd.text.Refusal;

/** Errors as RFC 9457 problem documents. */
public final class ProblemJson {
    /** One error or warning about one field. The rule is a fixed name for scripts, and the message is for people. */
    public record FaultJson(String field, String rule, String severity, String message) {
        public static FaultJson of(Fault fault) {
            return new FaultJson(
                    fault.field().id(),
                    fault.rule().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    fault.isError() ? "error" : "warning",
                    fault.message(Language.EN));
        }

        boolean blocks() {
            return severity.equals("error");
        }
    }

    private ProblemJson() {}

    public static Reply of(int status, String detail, Map<String, ?> extensions) {
        Map<String, Object> problem = new LinkedHashMap<>();
        problem.put("type", "about:blank");
        problem.put("title", Status.create(status).reasonPhrase());
        problem.put("status", status);
        problem.put("detail", detail);
        problem.putAll(extensions);
        return Reply.json(problem).status(status).header("Content-Type", "application/problem+json");
    }

    static Reply of(Refusal refusal) {
        return refusal instanceof Rejected rejected
                ? faults(rejected.faults().stream().map(FaultJson::of).toList())
                : of(Declined.status(refusal), String.valueOf(refusal.getMessage()), Map.of());
    }

    static Reply faults(List<FaultJson> faults) {
        List<FaultJson> errors = faults.stream().filter(FaultJson::blocks).toList();
        return of(
                422,
                "Nothing was stored. " + errors.stream().map(FaultJson::message).collect(Collectors.joining(" ")),
                Map.of(
                        "errors",
                        errors,
                        "warnings",
                        faults.stream().filter(fault -> !fault.blocks()).toList()));
    }
}
