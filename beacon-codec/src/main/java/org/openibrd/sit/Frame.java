package org.openibrd.sit;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.sit.SitText.Span;

/** Where one message lies in a text. Any one of several landmarks is enough to find it, since any may be damaged. */
record Frame(Kind kind, int start, int end) {
    enum Kind {
        /** Slash fields, with a SIT number. */
        FIELDS,
        /** A SIT 185 text, alone or under the first line of a header. */
        PARAGRAPHS,
        /** A US national alert in words, without its header. */
        NATIONAL_TEXT,
        TOO_LONG
    }

    private static final String NUMBERS = "/ *+\\d{5} ++\\d{5} *+/";

    /** Only the line after it tells this from text. */
    private static final String WITHOUT_FIRST_SLASH = "\\d{5} ++\\d{5} *+/(?=.{0,30}+\\s*+/\\d{3}[A-Z]? *+/)";

    private static final Pattern LANDMARK = SitText.pattern(String.join(
            "|",
            "(?<header>^ *+(?:" + NUMBERS + "|" + WITHOUT_FIRST_SLASH + "))",
            "(?<inlineHeader>" + NUMBERS + ")",
            "(?<sit>^ *+/(?:\\d{3}|[13]6\\d[A-Z]) *+/\\w{4}(?= *+(?:/|$)))",
            "(?<title>" + ParagraphReader.TITLE_START + ")",
            "(?<number>^ *+2\\.? ++MSG NO)",
            "(?<national>" + NationalText.TITLE_START + "|" + NationalText.ID_LINE + ")",
            "(?<textEnd>END OF MESSAGE(?!\\s*+(?:QQQQ|/LAS|/ENDMSG)))",
            "(?<end>/ *+ENDMSG)",
            "(?<envelope>^ *+(?:NNNN *+$|ZCZC))"));
    private static final Pattern NATIONAL = SitText.pattern(NationalText.TITLE_START + "|" + NationalText.ID_LINE);
    private static final Pattern SLASH_LINE = SitText.pattern("^ *+/");
    private static final Pattern FOURTH_FIELD = SitText.pattern(" *+(?:/[^/\\n]{0,30}+\\s*+){3}/\\d{3}");

    static Optional<Frame> find(SitText text, int from) {
        int limit = (int) Math.min(text.length(), (long) from + SitParser.MAX_LENGTH);
        Matcher mark = text.matcher(LANDMARK, from, limit);
        int start = -1;
        boolean numbered = false;
        boolean paragraphs = false;
        while (mark.find()) {
            if (start < 0) {
                start = startFor(text, from, mark);
            } else if (is(mark, "header")
                    || is(mark, "envelope")
                    || (!numbered && opensAnotherText(text, start, paragraphs, mark))) {
                return Optional.of(of(text, paragraphs && !numbered, start, mark.start()));
            }
            if (start < 0) {
                continue;
            }
            numbered |= is(mark, "sit") && !paragraphs;
            paragraphs |= is(mark, "title") || is(mark, "number");
            if (is(mark, "end")) {
                return Optional.of(of(text, paragraphs && !numbered && !opensWithSit(text, start), start, mark.end()));
            }
            if (is(mark, "textEnd") && paragraphs && !numbered) {
                return Optional.of(of(text, true, start, mark.end()));
            }
        }
        if (limit < text.length()) {
            return Optional.of(new Frame(Kind.TOO_LONG, from, limit));
        }
        return start < 0 ? Optional.empty() : Optional.of(of(text, paragraphs && !numbered, start, limit));
    }

    /** A text that has no header ends where the next begins. */
    private static boolean opensAnotherText(SitText text, int start, boolean paragraphs, Matcher mark) {
        return is(mark, "title") ? paragraphs || isNationalText(text, start) : paragraphs && is(mark, "national");
    }

    private static boolean isNationalText(SitText text, int start) {
        return text.matcher(NATIONAL, start, text.length()).lookingAt();
    }

    /** True if a SIT number follows the first three fields, whether or not it starts a line. */
    private static boolean opensWithSit(SitText text, int start) {
        return text.matcher(FOURTH_FIELD, start, text.length()).lookingAt();
    }

    /** Returns where the message starts if this is its first landmark, or -1 if it starts none. */
    private static int startFor(SitText text, int from, Matcher mark) {
        if (is(mark, "textEnd") || is(mark, "envelope")) {
            return -1;
        }
        if (is(mark, "header") || is(mark, "inlineHeader")) {
            return mark.start();
        }
        if (is(mark, "end")) {
            return text.first(SLASH_LINE, from, mark.end()).map(Span::start).orElse(mark.start());
        }
        // What is left of the lines that should have come before belongs to the message too.
        int start = mark.start();
        for (Span line : text.lines(new Span(from, start)).reversed()) {
            String words = text.get(line);
            if (!words.startsWith("/") && !(is(mark, "number") && words.startsWith("1"))) {
                break;
            }
            start = line.start();
        }
        return start;
    }

    private static Frame of(SitText text, boolean paragraphs, int start, int end) {
        Span span = text.trim(start, end);
        Kind kind = paragraphs ? Kind.PARAGRAPHS : isNationalText(text, start) ? Kind.NATIONAL_TEXT : Kind.FIELDS;
        return new Frame(kind, span.start(), span.end());
    }

    private static boolean is(Matcher mark, String name) {
        return mark.start(name) >= 0;
    }
}
