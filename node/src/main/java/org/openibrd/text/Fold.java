package org.openibrd.text;

import com.anyascii.AnyAscii;
import org.jspecify.annotations.Nullable;

/** Derived forms of what people type, for comparing and for links that carry only ASCII. Never stored in its place. */
public final class Fold {
    /** What the letters of the common alphabets become, once each has been seen. Threads that race store equal values. */
    private static final @Nullable String[] IN_ASCII = new String[0x2000];

    private Fold() {}

    /** Any script in ASCII: "Étoile" gives "Etoile", "Иванов" gives "Ivanov". */
    public static String ascii(String text) {
        if (isAscii(text)) {
            return text;
        }
        StringBuilder ascii = new StringBuilder(2 * text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c <= 127) {
                ascii.append(c);
            } else if (c < IN_ASCII.length) {
                ascii.append(ascii(c));
            } else {
                return ascii.append(AnyAscii.transliterate(text.substring(i))).toString();
            }
        }
        return ascii.toString();
    }

    private static String ascii(char letter) {
        String known = IN_ASCII[letter];
        if (known == null) {
            known = AnyAscii.transliterate(String.valueOf(letter));
            IN_ASCII[letter] = known;
        }
        return known;
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    /** Lower-case ASCII letters and digits only, so that "232 001234" equals "232001234". */
    public static String compact(String text) {
        String ascii = ascii(text);
        StringBuilder kept = new StringBuilder(ascii.length());
        for (int i = 0; i < ascii.length(); i++) {
            char c = ascii.charAt(i);
            if (Character.isLetterOrDigit(c)) {
                kept.append(Character.toLowerCase(c));
            }
        }
        return kept.toString();
    }

    /** The ASCII digits of the text, in order. */
    public static String digits(String text) {
        StringBuilder kept = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                kept.append(c);
            }
        }
        return kept.toString();
    }
}
