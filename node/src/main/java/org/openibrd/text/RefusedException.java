package org.openibrd.text;

import org.jspecify.annotations.Nullable;

/**
 * Something was asked that cannot be done. The message is for the person who asked: it names the cause and the remedy,
 * and holds no personal data and no secret. Each handler turns the kind into its own status or exit code.
 */
public class RefusedException extends RuntimeException {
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
    private final transient @Nullable Phrase phrase;

    public RefusedException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
        this.phrase = null;
    }

    public RefusedException(Kind kind, Phrase phrase) {
        super(phrase.in(Language.EN));
        this.kind = kind;
        this.phrase = phrase;
    }

    /** The message, for a reader of any language. One that was given as plain text stays in English. */
    public Phrase phrase() {
        return phrase == null ? Phrase.verbatim(String.valueOf(getMessage())) : phrase;
    }

    public boolean isTranslated() {
        return phrase != null;
    }

    public Kind kind() {
        return kind;
    }

    public static RefusedException invalid(String message) {
        return new RefusedException(Kind.INVALID, message, null);
    }

    public static RefusedException invalid(Phrase phrase) {
        return new RefusedException(Kind.INVALID, phrase);
    }

    public static RefusedException notFound(String message) {
        return new RefusedException(Kind.NOT_FOUND, message, null);
    }

    public static RefusedException notFound(Phrase phrase) {
        return new RefusedException(Kind.NOT_FOUND, phrase);
    }

    public static RefusedException forbidden(String message) {
        return new RefusedException(Kind.FORBIDDEN, message, null);
    }

    public static RefusedException forbidden(Phrase phrase) {
        return new RefusedException(Kind.FORBIDDEN, phrase);
    }

    public static RefusedException duplicate(String message) {
        return new RefusedException(Kind.DUPLICATE, message, null);
    }

    public static RefusedException stale(String message) {
        return new RefusedException(Kind.STALE, message, null);
    }

    public static RefusedException stale(Phrase phrase) {
        return new RefusedException(Kind.STALE, phrase);
    }

    public static RefusedException unavailable(String message) {
        return new RefusedException(Kind.UNAVAILABLE, message, null);
    }

    public static RefusedException unavailable(String message, Throwable cause) {
        return new RefusedException(Kind.UNAVAILABLE, message, cause);
    }
}
