package org.openibrd.upload.sheet;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.PlainText;

/** Office's way to put any character in XML, such as _x000D_ for a carriage return. */
public final class OfficeText {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern UNFIT =
            Pattern.compile("_(?=x\\p{XDigit}{4})|[\\x00-\\x08\\x0B-\\x1F\\p{Cs}\\x{FFFE}\\x{FFFF}]");

    private OfficeText() {}

    static String escape(String text) {
        return PlainText.isLines(text) && !text.contains("_x")
                ? text
                : UNFIT.matcher(text)
                        .replaceAll(
                                unfit -> "_x%04X_".formatted((int) unfit.group().charAt(0)));
    }

    public static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text;
    }
}
