package org.openibrd.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
        byte[] folded = ascii(text).getBytes(ISO_8859_1);
        int length = 0;
        int last = 0;
        for (byte original : folded) {
            int c = original >= 'A' && original <= 'Z' ? original - 'A' + 'a' : Math.max(original, ' ');
            if (keeps(c, last)) {
                folded[length++] = (byte) c;
            }
            last = c;
        }
        return new String(folded, 0, length, ISO_8859_1);
    }

    private boolean keeps(int c, int last) {
        return switch (this) {
            case WORDS -> c != ' ' || last != ' ';
            case IDENTIFIER -> c != ' ' && c != '-' && c != '.' && c != '/';
            case DIGITS -> c >= '0' && c <= '9';
        };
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
        if (Fold.isAscii(text)) {
            return text;
        }
        // The soft and hard signs would become apostrophes, which nobody types in Vasilev.
        return Fold.ascii(Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace("ь", "")
                .replace("Ь", "")
                .replace("ъ", "")
                .replace("Ъ", ""));
    }
}
