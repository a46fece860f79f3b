package org.openibrd.http;

import java.util.Map;
import org.openibrd.registry.Rejected;
import org.openibrd.text.Language;
import org.openibrd.text.Refusal;

/** A refusal that only HTTP knows, such as a body that is too large, with its own status. */
public final class Declined extends Refusal {
    private static final long serialVersionUID = 1;

    private final int status;
    private final transient Map<String, String> headers;

    public Declined(int status, String message) {
        this(status, message, Map.of());
    }

    private Declined(int status, String message, Map<String, String> headers) {
        super(status < 500 ? Kind.INVALID : Kind.UNAVAILABLE, message, null);
        this.status = status;
        this.headers = headers;
    }

    /** With the usual sentence for the status. */
    public static Declined of(int status, Language language) {
        return new Declined(status, language.say("page.declined." + status));
    }

    public Declined with(String header, String value) {
        return new Declined(status, String.valueOf(getMessage()), Map.of(header, value));
    }

    public static int status(Refusal refusal) {
        if (refusal instanceof Declined declined) {
            return declined.status;
        }
        return switch (refusal.kind()) {
            case INVALID -> refusal instanceof Rejected ? 422 : 400;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case DUPLICATE -> 409;
            case STALE -> 412;
            case UNAVAILABLE -> 503;
        };
    }

    /** Gives a door's explanation of a refusal the status and headers that go with it. */
    public static Reply answer(Refusal refusal, Reply explanation) {
        if (refusal instanceof Declined declined) {
            declined.headers.forEach(explanation::header);
        }
        return explanation.status(status(refusal));
    }
}
