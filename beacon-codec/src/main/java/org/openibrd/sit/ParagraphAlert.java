package org.openibrd.sit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.beacon.Position;
import org.openibrd.sit.SitError.Kind;
import org.openibrd.sit.SitText.Span;

/** Reads the hex ID, time and positions of one SIT 185 text by their labels, so that a damaged heading costs none. */
final class ParagraphAlert {
    /** No digit may follow, unless it numbers the next paragraph and the line end was lost. */
    private static final String WHOLE_ID = "(" + HexShapes.PRINTED_ID + ")(?:(?!\\p{XDigit})|(?=\\d\\. ))";

    private static final Pattern HEX_ID = SitText.pattern("HEX *+ID[\\s:-]*+(?:" + WHOLE_ID + "|(\\S*+))");
    private static final Pattern REFERENCE = SitText.pattern("REF(?: *+NO)?[ .:]*+" + WHOLE_ID);
    private static final Pattern MESSAGE = SitText.pattern("30-HEX MSG[ :]*+(\\p{XDigit}{30})(?!\\p{XDigit})");
    private static final Pattern DETECTED = SitText.pattern("(?<!LAST )DETECTED AT[ :]*+(.{0,40})");
    private static final Pattern LABEL = SitText.pattern(
            "\\b(CONFIRMED|RESOLVED|MCC REFERENCE|DOPPLER [AB]|DOA|ENCODED|GNSS)(?:/ALTITUDE)? *+([-:])? *+"
                    + "(?=\\d)(?!\\d\\d [A-Z]{3} \\d\\d)");
    private static final String MINUTES = " ++([0-5]?\\d(?:\\.\\d{1,4})?) *+";
    private static final Pattern POSITION =
            SitText.pattern("(\\d{1,2})" + MINUTES + "([NS])[\\s,-]*+(\\d{1,3})" + MINUTES + "([EW])");
    private static final Pattern REST_OF_LINE = SitText.pattern(".{0,69}");

    private final SitErrors found;
    private final SitText text;
    private final Span span;

    ParagraphAlert(SitErrors found, Span span) {
        this.found = found;
        this.text = found.text;
        this.span = span;
    }

    Alert read() {
        return ids().alert(detected(), positions());
    }

    private BeaconIds ids() {
        BeaconIds ids = new BeaconIds(found);
        Matcher message = matcher(MESSAGE);
        boolean transmitted = message.find();
        if (transmitted) {
            ids.transmitted(field("23", "Beacon message", message));
        }
        Matcher reference = matcher(REFERENCE);
        if (reference.find()) {
            ids.printed(field("REF", "Reference", reference));
        }
        Matcher printed = matcher(HEX_ID);
        if (!printed.find()) {
            if (!transmitted) {
                found.error(Kind.MISSING_FIELD, span.start(), "22", "Beacon ID", "", "");
            }
        } else if (printed.group(1) == null) {
            found.error(
                    Kind.BAD_TOKEN,
                    printed.start(2),
                    "22",
                    "Beacon ID",
                    printed.group(2),
                    "15 or 23 hexadecimal digits");
        } else {
            ids.printed(field("22", "Beacon ID", printed));
        }
        if (ids.isEmpty()) {
            found.loose.add(span);
        }
        return ids;
    }

    private Optional<Instant> detected() {
        Matcher line = matcher(DETECTED);
        if (!line.find()) {
            found.error(Kind.MISSING_FIELD, span.start(), "", "The line DETECTED AT", "", "");
            return Optional.empty();
        }
        Optional<Instant> time = SitTimes.ofText(line.group(1));
        if (time.isEmpty()) {
            found.error(
                    Kind.BAD_TIME,
                    line.start(1),
                    "",
                    "DETECTED AT",
                    line.group(1).strip(),
                    "");
        }
        return time;
    }

    private List<Alert.LabelledPosition> positions() {
        List<Alert.LabelledPosition> positions = new ArrayList<>();
        Matcher label = matcher(LABEL);
        while (label.find()) {
            String name = label.group(1).toUpperCase(Locale.ROOT);
            Matcher place = text.matcher(POSITION, label.end(), span.end());
            if (place.lookingAt() && Math.abs(degrees(place, 1)) <= 90 && Math.abs(degrees(place, 4)) <= 180) {
                positions.add(new Alert.LabelledPosition(name, new Position(degrees(place, 1), degrees(place, 4))));
            } else if (label.group(2) != null) {
                String given = text.first(REST_OF_LINE, label.end(), span.end())
                        .map(text::coded)
                        .orElse("");
                found.error(Kind.BAD_POSITION, label.end(), "", name, given, "");
            }
        }
        return positions;
    }

    private static double degrees(Matcher place, int group) {
        double degrees = Integer.parseInt(place.group(group)) + Double.parseDouble(place.group(group + 1)) / 60;
        return "SsWw".contains(place.group(group + 2)) ? -degrees : degrees;
    }

    private SitField field(String id, String name, Matcher match) {
        Span digits = new Span(match.start(1), match.end(1));
        return found.field(id, name, text.coded(digits).replace(" ", ""), digits, List.of());
    }

    private Matcher matcher(Pattern pattern) {
        return text.matcher(pattern, span.start(), span.end());
    }
}
