package org.openibrd.text;

import com.anyascii.AnyAscii;

/** Derived forms of what people type, for comparing and for links that carry only ASCII. Never stored in its place. */
public final class Fold {
    private Fold() {}

    /** Any script in ASCII: "Étoile" gives "Etoile", "Иванов" gives "Ivanov". */
    public static String ascii(String text) {
        return isAscii(text) ? text : AnyAscii.transliterate(text);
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
