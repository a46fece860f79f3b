package org.openibrd.sit;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A chat or a log can put a whole alert on one line. The national layouts are read by lines, so their breaks are put back. */
final class LostLineBreaks {
    /** Far longer than any line of a message. */
    private static final Pattern LONG_LINE = SitText.pattern("^.{120,}+");

    private static final Pattern IN_WORDS = SitText.pattern("BEACON ID *+:.{0,60}SITE ID");
    private static final Pattern IN_FIELDS =
            SitText.pattern(" /(?:[13]6\\d[A-Z]/\\w{4}|1[78]\\d/\\w{4}/\\d{3}/\\d\\d) ++/");

    private static final String FRAME = "/\\d{5} \\d{5}/|/\\d{3}[A-Z]?/\\w{4}|/LAST?SIT|/ENDMSG";

    private static final Pattern BEFORE_LINE_OF_WORDS = spaceBefore(
            FRAME,
            "\\*|!!! ?[A-Z]|QQQQ|END OF MESSAGE|PROB ++EE|LATITUDE ++LONGITUDE ++DURATION",
            "(?:BEACON ID|COUNTRY CODE|OWNER|AFTN|PHONE|FAX|E-?MAIL|WEB|TELEX) *+:",
            // A row of the table, and that of the reference position.
            "(?:(?:\\d{1,3}|N/A) ++){2}[ABDEU] ++(?:\\d|N/A)",
            Coordinates.IN_MINUTES.pattern() + " ++[\\d.]++ *+HRS");

    /** Within a line, only a padded field leaves a space before a slash: the radio before the site, and SARMaster's blank. */
    private static final Pattern BEFORE_LINE_OF_FIELDS =
            spaceBefore(FRAME, "/(?!\\d++ *+/[YN]/|\\d{3}\\.\\d{3}/)(?:[-+\\d]|ZZZ|\\p{XDigit}{15})");

    private LostLineBreaks() {}

    /** Turns spaces into line feeds, so that every index keeps its meaning. */
    static String restore(String text) {
        StringBuilder restored = new StringBuilder(text);
        Matcher line = LONG_LINE.matcher(text);
        while (line.find()) {
            if (IN_WORDS.matcher(line.group()).find()) {
                breakAt(BEFORE_LINE_OF_WORDS, line, restored);
            }
            if (IN_FIELDS.matcher(line.group()).find()) {
                breakAt(BEFORE_LINE_OF_FIELDS, line, restored);
            }
        }
        return restored.toString();
    }

    private static void breakAt(Pattern space, Matcher line, StringBuilder text) {
        space.matcher(line.group()).results().forEach(found -> text.setCharAt(line.start() + found.start(), '\n'));
    }

    private static Pattern spaceBefore(String... starts) {
        return SitText.pattern(" (?=" + String.join("|", starts) + ")");
    }
}
