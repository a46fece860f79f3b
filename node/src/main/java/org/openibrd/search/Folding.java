package org.openibrd.search;

import java.text.Normalizer;
import org.openibrd.registry.Field;
import org.openibrd.text.Fold;

/** The form in which stored values and search terms are compared: lower-case ASCII, which both databases treat alike. */
public enum Folding {
    /** Names and descriptions. Spaces are single, and punctuation stays. */
    WORDS,
    /** Identifiers and codes, without the spaces, dashes, dots and slashes that people group them with. */
    IDENTIFIER,
    /** Phone numbers. */
    DIGITS;

    static Folding of(Field field) {
        return switch (field.type()) {
            case PHONE -> DIGITS;
            case TEXT, LINES, EMAIL ->
                field == Field.CALL_SIGN || field == Field.REGISTRATION_NUMBER ? IDENTIFIER : WORDS;
            default -> IDENTIFIER;
        };
    }

    public String apply(String text) {
        String ascii = ascii(text);
        StringBuilder folded = new StringBuilder(ascii.length());
        char last = 0;
        for (int i = 0; i < ascii.length(); i++) {
            char c = ascii.charAt(i) <= ' ' ? ' ' : Character.toLowerCase(ascii.charAt(i));
            boolean kept = switch (this) {
                case WORDS -> c != ' ' || last != ' ';
                case IDENTIFIER -> c != ' ' && c != '-' && c != '.' && c != '/';
                case DIGITS -> c >= '0' && c <= '9';
            };
            if (kept) {
                folded.append(c);
            }
            last = c;
        }
        return folded.toString();
    }

    /** A number's digits without the leading zeros, which depend on where it is dialled from. */
    static String phone(String typed) {
        String digits = DIGITS.apply(typed);
        int start = 0;
        while (start < digits.length() && digits.charAt(start) == '0') {
            start++;
        }
        return digits.substring(start);
    }

    private static String ascii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                // The soft and hard signs would become apostrophes, which nobody types in Vasilev.
                return Fold.ascii(Normalizer.normalize(text, Normalizer.Form.NFC)
                        .replace("ь", "")
                        .replace("Ь", "")
                        .replace("ъ", "")
                        .replace("Ъ", ""));
            }
        }
        return text;
    }
}
