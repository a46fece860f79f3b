package org.openibrd.sit;

/**
 * Something wrong with a message.
 *
 * @param kind which rule is broken
 * @param index where, in the text given to the parser, from 0
 * @param field the ID of the field concerned, or empty
 * @param token the text found there, cut to one line of 69 characters, or empty
 * @param message a sentence for a person
 */
public record SitError(Kind kind, int index, String field, String token, String message) {
    /** The rules that a message can break. Their sentences are in the descriptor {@code errors.txt}. */
    public enum Kind {
        NO_MESSAGE,
        TOO_LONG,
        NOT_CONFIGURED,
        BAD_TOKEN,
        MISSING_TOKEN,
        EXTRA_TOKEN,
        MISSING_FIELD,
        MISSING_SLASH,
        EXTRA_TEXT,
        WRONG_COUNT,
        BAD_TIME,
        BAD_POSITION,
        BAD_BEACON,
        CORRECTED,
        PADDED,
        RIVAL_ID
    }

    /** Returns the kind's stable name, such as {@code bad-token}. */
    public String code() {
        return DescriptorLine.keyword(kind);
    }
}
