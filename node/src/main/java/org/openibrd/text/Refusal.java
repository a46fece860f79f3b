package org.openibrd.text;

import org.jspecify.annotations.Nullable;

/**
 * Something was asked that cannot be done. The message is for the person who asked: it names the cause and the cure,
 * and holds no personal data and no secret. Each door turns the kind into its own status or exit code.
 */
public class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Kind {
        INVALID,
        NOT_FOUND,
        FORBIDDEN,
        /** It exists already. */
        DUPLICATE,
        /** Someone else changed it first. */
        STALE,
        /** Nothing is wrong with the request: the site, its database or its settings cannot serve it now. */
        UNAVAILABLE
    }

    private final Kind kind;

    public Refusal(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    public static Refusal invalid(String message) {
        return new Refusal(Kind.INVALID, message, null);
    }

    public static Refusal notFound(String message) {
        return new Refusal(Kind.NOT_FOUND, message, null);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(Kind.FORBIDDEN, message, null);
    }

    public static Refusal duplicate(String message) {
        return new Refusal(Kind.DUPLICATE, message, null);
    }

    public static Refusal stale(String message) {
        return new Refusal(Kind.STALE, message, null);
    }

    public static Refusal unavailable(String message) {
        return new Refusal(Kind.UNAVAILABLE, message, null);
    }

    public static Refusal unavailable(String message, Throwable cause) {
        return new Refusal(Kind.UNAVAILABLE, message, cause);
    }
}
