package org.openibrd.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.text.Normalizer;
import java.util.function.IntPredicate;
import org.openibrd.registry.Field;
import org.openibrd.text.Fold;

/** The form in which stored values and search terms are compared: lower-case ASCII, which both databases treat alike. */
public enum Folding {
    /** Names and descriptions. Spaces are single, and punctuation stays. */
    WORDS(c -> true),
    /** Identifiers and codes, without the spaces, dashes, dots and slashes that people group them with. */
    IDENTIFIER(c -> " -./".indexOf(c) < 0),
    /** Phone numbers. */
    DIGITS(c -> c >= '0' && c <= '9');

    /** What each ASCII character becomes, or 0 if it is left out. */
    @SuppressWarnings("ImmutableEnumChecker") // Only the constructor writes it.
    private final byte[] table = new byte[128];

    Folding(IntPredicate keeps) {
        for (int original = 0; original < table.length; original++) {
            int folded = Character.toLowerCase(Math.max(original, ' '));
            table[original] = (byte) (keeps.test(folded) ? folded : 0);
        }
    }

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
        for (byte original : folded) {
            byte c = table[original];
            if (c > ' ' || (c == ' ' && (length == 0 || folded[length - 1] != ' '))) {
                folded[length++] = c;
            }
        }
        return new String(folded, 0, length, ISO_8859_1);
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
