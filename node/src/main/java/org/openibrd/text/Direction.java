package org.openibrd.text;

import java.text.Bidi;
import java.util.regex.Pattern;

/** Keeps what people typed from being drawn backwards. Stored values are never changed. */
public final class Direction {
    /**
     * The overrides, embeddings and isolates; the two marks that count as right-to-left letters; and what is drawn as
     * nothing, but can hide text or, like the tag characters, become digits in ASCII. The joiners U+200C and U+200D stay,
     * since Persian and Indic names need them.
     */
    private static final Pattern CONTROLS = Pattern.compile("[\\u202A-\\u202E\\u2066-\\u2069\\u200F\\u061C"
            + "\\u00AD\\u200B\\u2060-\\u2064\\u206A-\\u206F\\uFEFF\\uFFF9-\\uFFFB\\x{E0000}-\\x{E007F}]");

    private static final char FIRST_CONTROL = 0x00AD;
    private static final Pattern GROUP_OF_DIGITS = Pattern.compile("[+(]*\\p{Nd}+");
    private static final String LEFT_TO_RIGHT_MARK = Character.toString(0x200E);

    private Direction() {}

    /** Without the invisible characters that reorder or hide text. Arabic and Hebrew letters keep their own direction. */
    public static String natural(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= FIRST_CONTROL) {
                return CONTROLS.matcher(text).replaceAll("");
            }
        }
        return text;
    }

    /** Groups of Arabic digits, and any groups after a right-to-left word, would be drawn with the last group first. */
    public static String phoneNumber(String text) {
        String natural = natural(text);
        return Bidi.requiresBidi(natural.toCharArray(), 0, natural.length())
                ? GROUP_OF_DIGITS.matcher(natural).replaceAll(LEFT_TO_RIGHT_MARK + "$0")
                : natural;
    }
}
