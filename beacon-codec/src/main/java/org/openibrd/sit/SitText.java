package org.openibrd.sit;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The text given to the parser, beside a tidy copy of the same length, so that an index means the same in both. In the
 * copy every line ends in LF, and control characters, odd spaces and a mail's quote marks are plain spaces. The
 * encoded parts of a mail are decoded in both.
 */
final class SitText {
    /** A run of characters, from {@code start} to before {@code end}. */
    record Span(int start, int end) {
        boolean isEmpty() {
            return start >= end;
        }
    }

    private static final Pattern WORD = pattern("\\S+");
    private static final Pattern LINE = pattern("\\S.*");

    private final String original;
    private final String tidy;

    SitText(String original) {
        this(MailText.decoded(original), true);
    }

    private SitText(String decoded, boolean startsLine) {
        this.original = decoded;
        this.tidy = LostLineBreaks.restore(tidy(decoded, startsLine));
    }

    /** Takes a later part of a text, which starts where a message ended. */
    static SitText continued(String rest) {
        return new SitText(rest, false);
    }

    /** Compiles a pattern for the tidy copy: any letter case, and {@code ^} and {@code $} at each line. */
    static Pattern pattern(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.UNIX_LINES);
    }

    int length() {
        return tidy.length();
    }

    char charAt(int index) {
        return tidy.charAt(index);
    }

    Matcher matcher(Pattern pattern, int start, int end) {
        return pattern.matcher(tidy).region(start, end);
    }

    Optional<Span> first(Pattern pattern, int start, int end) {
        Matcher found = matcher(pattern, start, end);
        return found.find() ? Optional.of(new Span(found.start(), found.end())) : Optional.empty();
    }

    List<Span> all(Pattern pattern, int start, int end) {
        return matcher(pattern, start, end)
                .results()
                .map(found -> new Span(found.start(), found.end()))
                .toList();
    }

    List<Span> words(Span span) {
        return all(WORD, span.start, span.end);
    }

    /** Returns the lines that are not blank, trimmed. */
    List<Span> lines(Span span) {
        return all(LINE, span.start, span.end).stream()
                .map(line -> trim(line.start, line.end))
                .toList();
    }

    Span trim(int start, int end) {
        int from = start;
        int to = end;
        while (to > from && tidy.charAt(to - 1) <= ' ') {
            to--;
        }
        while (from < to && tidy.charAt(from) <= ' ') {
            from++;
        }
        return new Span(from, to);
    }

    String original(Span span) {
        return original.substring(span.start, span.end);
    }

    String get(Span span) {
        return tidy.substring(span.start, span.end);
    }

    /** Returns the words with single spaces, ASCII letters in upper case. */
    String coded(Span span) {
        char[] letters = words(span).stream()
                .map(this::get)
                .collect(Collectors.joining(" "))
                .toCharArray();
        for (int i = 0; i < letters.length; i++) {
            // Not String.toUpperCase, which would turn the ligature U+FB00 into the digits FF.
            letters[i] = letters[i] < 128 ? Character.toUpperCase(letters[i]) : letters[i];
        }
        return new String(letters);
    }

    /** Returns the lines as written, without spaces at their ends. */
    String prose(Span span) {
        return get(span).lines().map(String::stripTrailing).collect(Collectors.joining("\n"));
    }

    private static String tidy(String original, boolean startsLine) {
        char[] text = original.toCharArray();
        // Backwards, so that the CRs of CR CR LF are known to stand before an LF.
        boolean beforeFeed = false;
        for (int i = text.length - 1; i >= 0; i--) {
            char c = text[i];
            beforeFeed = c == '\n' || (c == '\r' && beforeFeed);
            text[i] = c == '\r' && beforeFeed ? ' ' : plain(c);
        }
        boolean inMargin = startsLine;
        for (int i = 0; i < text.length; i++) {
            if (inMargin && text[i] == '>') {
                text[i] = ' ';
            }
            inMargin = text[i] == '\n' || (inMargin && text[i] == ' ');
        }
        return new String(text);
    }

    private static char plain(char c) {
        if (c >= ' ' && c <= '~') {
            return c;
        }
        return switch (c) {
            case '\n', '\r', '\f', 0x02, 0x03, 0x0B, 0x85, 0x2028, 0x2029 -> '\n';
            case 0x2212 -> '-';
            default ->
                switch (Character.getType(c)) {
                    case Character.CONTROL, Character.FORMAT, Character.SPACE_SEPARATOR -> ' ';
                    case Character.DASH_PUNCTUATION -> '-';
                    default -> c;
                };
        };
    }
}
