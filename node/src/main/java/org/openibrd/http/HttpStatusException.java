package org.openibrd.http;

import java.util.Map;
import org.openibrd.registry.InputException;
import org.openibrd.registry.ValidationException;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;

/** A refusal that only HTTP knows, such as a body that is too large, with its own status. */
public final class HttpStatusException extends RefusedException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final transient Map<String, String> headers;

    public HttpStatusException(int status, String message) {
        this(status, message, Map.of());
    }

    private HttpStatusException(int status, String message, Map<String, String> headers) {
        super(status < 500 ? Kind.INVALID : Kind.UNAVAILABLE, message, null);
        this.status = status;
        this.headers = headers;
    }

    /** With the usual sentence for the status. */
    public static HttpStatusException of(int status, Language language) {
        return new HttpStatusException(status, language.say("page.refused." + status));
    }

    public HttpStatusException with(String header, String value) {
        return new HttpStatusException(status, String.valueOf(getMessage()), Map.of(header, value));
    }

    public static int status(RefusedException exception) {
        if (exception instanceof HttpStatusException http) {
            return http.status;
        }
        return switch (exception.kind()) {
            case INVALID -> exception instanceof ValidationException || exception instanceof InputException ? 422 : 400;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case DUPLICATE -> 409;
            case STALE -> 412;
            case UNAVAILABLE -> 503;
        };
    }

    /** Gives a handler's explanation of a refusal the status and headers that go with it. */
    public static Reply answer(RefusedException exception, Reply explanation) {
        if (exception instanceof HttpStatusException http) {
            http.headers.forEach(explanation::header);
        }
        return explanation.status(status(exception));
    }
}
