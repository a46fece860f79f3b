package org.openibrd.registry;

import org.openibrd.text.Fold;
import org.openibrd.text.Tokens;

/**
 * A value that a field has had.
 *
 * @param alike a digest of the field and the {@link #comparable} value
 * @param exact a digest of the value as it was written
 * @param who an author who gave it, or let it stand
 * @param step the number of the last step at which it stood
 */
record PastValue(String alike, String exact, String who, int step) {
    static PastValue of(Field field, String value, String who, int step) {
        return new PastValue(alike(field, value), exact(value), who, step);
    }

    static String alike(Field field, String value) {
        return exact(field.id() + " " + comparable(field, value));
    }

    static String exact(String value) {
        return Tokens.sha256(value).substring(0, 20);
    }

    /** An old value stays old when a spreadsheet changes its spacing or its case. */
    static String comparable(Field field, String value) {
        return switch (field.type()) {
            case PHONE -> OwnerMatch.numberEnd(value);
            case TEXT, LINES, EMAIL -> Fold.compact(value).isEmpty() ? value : Fold.compact(value);
            default -> value;
        };
    }
}
