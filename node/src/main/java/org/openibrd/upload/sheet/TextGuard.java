package org.openibrd.upload.sheet;

import java.util.regex.Pattern;

/**
 * Keeps a cell of CSV or tab-separated text from being run as a formula, or turned into a number or a date that reads
 * differently. Such a value gets an apostrophe before it. No other does, so a name such as 't Hooft is left alone.
 */
public final class TextGuard {
    private static final String MONTH = "(?: jan(uary)? | feb(ruary)? | mar(ch)? | apr(il)? | may | june? | july?"
            + " | aug(ust)? | sep(t|tember)? | oct(ober)? | nov(ember)? | dec(ember)? )";

    private static final Pattern AT_RISK =
            Pattern.compile("""
            '*+ (?: [\\t\\r\\n] | \\s*+ [-=+@＝＋－＠]                # a formula
                  | \\p{javaWhitespace}++ '                         # what would be read as a guard after a space
                  | (?: 0\\d++ | \\d{12,}+ | [\\d.]{17,}+             # a number that would lose digits
                      | [\\d.]++ E [-+]? \\d++ | \\d++ [.,] (?: \\d*0)? | (?: 0\\d++)? [.,] \\d++
                      | \\d{1,3} (?: ,\\d{3})++ (?: \\.\\d++)?
                      | \\d{4}00                                    # 400000 could not be told from 4000E2
                      | [$€£] \\h? [\\d.,]++ | [\\d.,]++ \\h? [-%€] | \\( [\\d.,]++ \\) | \\d++ \\h \\d++ / \\d++
                      | \\d{1,4} [-/] \\d{1,2} (?: [-/] \\d{1,4} (?: [T\\h] [\\d:]++)?)?    # a date or a time
                      | (?: \\d{1,2} [-\\h])? MONTH (?: [-\\h] \\d{1,4}) | \\d{1,2} [-\\h] MONTH
                      | \\d++ : [\\d:]++ (?: \\h? [AP]M)?
                      | true | false
                    ) \\z )
            """.replace("MONTH", MONTH), Pattern.COMMENTS | Pattern.CASE_INSENSITIVE);

    private TextGuard() {}

    public static String add(String value) {
        return isAtRisk(value) ? "'" + value : value;
    }

    /** For a cell of a workbook, which is safe as text: only what {@link #remove} would shorten needs a guard. */
    static String keep(String value) {
        return value.startsWith("'") ? add(value) : value;
    }

    /** Undoes exactly what {@link #add} does. */
    public static String remove(String cell) {
        return cell.startsWith("'") && isAtRisk(cell) ? cell.substring(1) : cell;
    }

    private static boolean isAtRisk(String value) {
        if (value.isEmpty()) {
            return false;
        }
        // Most values are words, which need no closer look.
        boolean word = Character.isLetter(value.charAt(0))
                && !Character.isDigit(value.charAt(value.length() - 1))
                && !value.equalsIgnoreCase("true")
                && !value.equalsIgnoreCase("false");
        return !word && AT_RISK.matcher(value).lookingAt();
    }
}
