package org.openibrd.upload.sheet;

import java.util.regex.Pattern;

/**
 * Keeps a cell of CSV or tab-separated text from being run as a formula, or turned into a number or a date that reads
 * differently. Such a value gets an apostrophe before it. No other does, so a name such as 't Hooft is left alone.
 */
public final class TextGuard {
    private static final Pattern AT_RISK = Pattern.compile("""
            '*+ (?: [\\t\\r\\n] | \\s*+ [-=+@＝＋－＠]          # a formula
                  | \\p{javaWhitespace}++ '                   # what would be read as a guard after a space
                  | (?: 0\\d++ | \\d{12,}+                     # a number that would lose digits
                      | \\d++ [Ee] \\d++ | \\d++ [.,] \\d*0
                      | \\d{1,4} [-/] \\d{1,2} (?: [-/] \\d{1,4})?  # a date
                    ) \\z )
            """, Pattern.COMMENTS);

    private TextGuard() {}

    public static String add(String value) {
        return isAtRisk(value) ? "'" + value : value;
    }

    /** Undoes exactly what {@link #add} does. */
    public static String remove(String cell) {
        return cell.startsWith("'") && isAtRisk(cell) ? cell.substring(1) : cell;
    }

    private static boolean isAtRisk(String value) {
        return !value.isEmpty()
                && !Character.isLetter(value.charAt(0))
                && AT_RISK.matcher(value).lookingAt();
    }
}
