package org.openibrd.http;

import io.helidon.http.DirectHandler;
import io.helidon.http.HeaderNames;
import io.helidon.http.ServerResponseHeaders;
import io.helidon.http.Status;
import java.util.Map;
import org.openibrd.text.Json;

/** Answers a request that is too malformed to reach a handler. The server's own answer would quote its parser. */
final class MalformedRequests implements DirectHandler {
    private static final String ADVICE = "The address or a header of this request is malformed. "
            + "Check the address: a percent sign in it must be written as %25.";

    @Override
    public TransportResponse handle(
            TransportRequest request, EventType type, Status status, ServerResponseHeaders headers, String message) {
        boolean api = String.valueOf(request.path()).startsWith("/api/");
        return TransportResponse.builder()
                .status(status)
                .header(HeaderNames.CONTENT_TYPE, api ? "application/problem+json" : "text/plain; charset=utf-8")
                .entity(
                        api
                                ? Json.write(Map.of(
                                        "status", status.code(), "title", status.reasonPhrase(), "detail", ADVICE))
                                : ADVICE)
                .keepAlive(false)
                .build();
    }
}
