package org.openibrd.text;

/** The characters that survive XML, both databases and a terminal unchanged. */
public final class PlainText {
    private PlainText() {}

    /** True if the text holds no control character, lone surrogate or non-character. */
    public static boolean isLine(String text) {
        return allows(text, false);
    }

    /** As {@link #isLine}, but line feeds and tabs are allowed. */
    public static boolean isLines(String text) {
        return allows(text, true);
    }

    /** The text as one line of at most {@code limit} characters, for logs of what strangers send. */
    public static String line(String text, int limit) {
        if (text.length() <= limit && isLine(text)) {
            return text;
        }
        StringBuilder line = new StringBuilder();
        text.codePoints().limit(limit).forEach(c -> line.appendCodePoint(isPrintable(c) ? c : ' '));
        return line.toString();
    }

    private static boolean allows(String text, boolean layout) {
        // Nearly all text is plain ASCII.
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                return allowsFrom(text, i, layout);
            }
        }
        return true;
    }

    private static boolean allowsFrom(String text, int start, boolean layout) {
        int i = start;
        while (i < text.length()) {
            int c = text.codePointAt(i);
            if (!isPrintable(c) && !(layout && (c == '\n' || c == '\t'))) {
                return false;
            }
            i += Character.charCount(c);
        }
        return true;
    }

    private static boolean isPrintable(int c) {
        return !Character.isISOControl(c) && (c < 0xD800 || c > 0xDFFF) && c != 0xFFFE && c != 0xFFFF;
    }
}
