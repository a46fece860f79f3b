package org.openibrd.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.openibrd.text.Json;

/** Adds to the API's answers a reason to doubt them, while there is one. A script sees no banner. */
public record Caution(Supplier<Optional<String>> reason) {
    /** Visitors are not told how the site stands. */
    public Route on(Route route) {
        return route.permission().isOpenToVisitors()
                ? route
                : new Route(
                        route.method(),
                        route.path(),
                        route.permission(),
                        request -> answer(route, request),
                        route.traits());
    }

    private Reply answer(Route route, Request request) throws IOException {
        // Asked first, since the doubt may end while the answer is being made.
        Optional<String> doubt = reason.get();
        Reply reply = route.handler().handle(request);
        if (doubt.isPresent()) {
            reply.header("IBRD-Caution", doubt.get());
            String type = reply.headers().getOrDefault("Content-Type", "");
            if (type.endsWith("json") && Json.MAPPER.readTree(reply.bytes()) instanceof ObjectNode json) {
                // The answer may have a caution of its own, such as that the record may be another beacon's.
                String both = (json.path("caution").asText() + " " + doubt.get()).strip();
                reply.body(type, Json.MAPPER.writeValueAsBytes(json.put("caution", both)));
            }
        }
        return reply;
    }
}
