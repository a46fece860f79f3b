package org.openibrd.sit;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.openibrd.beacon.HexId;

/**
 * Writes the narrative SITs: upper-case ASCII, at most 69 characters a line, each ended by LF.
 *
 * <p>Any text is safe. A character outside printable ASCII becomes {@code ?}, so transliterate first. A word that would
 * end the message or its envelope is split by a space, and a line that would open a field gets a dash in front.
 */
public final class SitWriter {
    /** The most characters in a line. */
    public static final int LINE_LENGTH = 69;

    /** The most characters that AFTN carries in one message. The writer does not hold to it: other links carry more. */
    public static final int AFTN_LENGTH = 1800;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uu DDD HHmm", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Pattern BLANK = Pattern.compile("[\\h\\p{Cc}]");
    private static final Pattern NOT_ASCII = Pattern.compile("[^ -~]");
    private static final Pattern SIGNAL =
            Pattern.compile("QQQ(?=Q)|NNN(?=N)|ZCZ(?=C)|END(?=MSG)|LAST?(?=SIT)|\\+:\\+(?=:)|,,,(?=,)");

    private SitWriter() {}

    /** Writes a SIT 605, system status. */
    public static String systemStatus(SitHeader header, String text) {
        return write(header, 605, "", text);
    }

    /** Writes a SIT 915, narrative. */
    public static String narrative(SitHeader header, String text) {
        return write(header, 915, "", text);
    }

    /** Writes a SIT 925, registration information. MF 22 holds 15 digits, so an ID of 23 also opens the text. */
    public static String registration(SitHeader header, HexId id, String text) {
        String digits = id.digits();
        String whole =
                id.equals(id.cut()) ? "" : "HEX ID " + digits.substring(0, 12) + " " + digits.substring(12) + "\n";
        return write(header, 925, "/" + id.cut() + "\n", whole + text);
    }

    private static String write(SitHeader header, int sit, String fields, String text) {
        StringBuilder message = new StringBuilder(String.format(
                Locale.ROOT,
                "/%05d %05d/%s/%s\n/%d/%s\n%s/\n",
                header.number(),
                header.originalNumber(),
                header.sender(),
                TIME.format(header.sent()),
                sit,
                header.destination(),
                fields));
        for (String line : text.strip().split("\\R", -1)) {
            wrap(safe(line), message);
        }
        return message.append("QQQQ\n/LASSIT\n/ENDMSG\n").toString();
    }

    private static String safe(String line) {
        String ascii = NOT_ASCII.matcher(BLANK.matcher(line).replaceAll(" ")).replaceAll("?");
        return SIGNAL.matcher(ascii.toUpperCase(Locale.ROOT)).replaceAll("$0 ").stripTrailing();
    }

    /** Breaks at a space where there is one. The first line keeps its indent, if that leaves room. */
    private static void wrap(String line, StringBuilder message) {
        int at = skipBlanks(line, 0);
        String margin = " ".repeat(Math.min(at, LINE_LENGTH / 2));
        do {
            if (line.startsWith("/", at) || line.startsWith(">", at)) {
                margin += "- ";
            }
            int end = Math.min(line.length(), at + LINE_LENGTH - margin.length());
            if (end < line.length()) {
                int space = line.substring(at, end + 1).lastIndexOf(' ');
                end = space > 0 ? at + space : end;
            }
            message.append(margin)
                    .append(line.substring(at, end).stripTrailing())
                    .append('\n');
            at = skipBlanks(line, end);
            margin = "";
        } while (at < line.length());
    }

    private static int skipBlanks(String line, int from) {
        int at = from;
        while (line.startsWith(" ", at)) {
            at++;
        }
        return at;
    }
}
