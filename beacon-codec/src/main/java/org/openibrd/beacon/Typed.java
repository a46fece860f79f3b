package org.openibrd.beacon;

import org.jspecify.annotations.Nullable;

/** Tidies identifiers as people type and paste them. */
final class Typed {
    private Typed() {}

    /** Drops spaces, dashes and invisible marks, and raises ASCII letters to upper case. */
    static String compact(@Nullable String typed) {
        if (typed == null) {
            return "";
        }
        if (isHex(typed)) {
            return typed;
        }
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < typed.length(); i++) {
            char c = typed.charAt(i);
            if (c >= 'a' && c <= 'z') {
                // Not toUpperCase, which would turn the ligature U+FB00 into the digits FF.
                kept.append((char) (c - 'a' + 'A'));
            } else if (!isSeparator(c)) {
                kept.append(c);
            }
        }
        return kept.toString();
    }

    /** Says whether the text holds only upper-case hex digits. */
    static boolean isHex(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isHex(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    static boolean isHex(int c) {
        return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'F');
    }

    /** Says whether the text is one or more ASCII digits. */
    static boolean isDecimal(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    static String zeroPadded(long value, int width) {
        String digits = Long.toString(value);
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    private static boolean isSeparator(char c) {
        int type = Character.getType(c);
        return Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || type == Character.DASH_PUNCTUATION
                || type == Character.FORMAT;
    }
}
