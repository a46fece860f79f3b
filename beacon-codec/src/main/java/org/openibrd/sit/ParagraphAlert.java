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
    private static final Pattern LAST_DETECTED = SitText.pattern("LAST DETECTED AT[ :]*+(.{0,40})");

    /** What follows a position on its line, or wraps onto the next. */
    private static final Pattern PROBABILITY = SitText.pattern("[\\s,-]*+PROB(?:ABILITY)?[ .:]*+(\\d{1,3})(?!\\d)");

    private static final Pattern ERROR =
            SitText.pattern("(?:.{0,40}?|\\s*+)(?:ESTIMATED\\s++ERROR|EXPECTED\\s++ACCURACY)"
                    + "[\\s:>]*+(?:OVER\\s++)?(\\d{1,3}(?:\\.\\d{1,2})?)\\s*+(?:(NM)|KM)");
    private static final Pattern REST_OF_LINE = SitText.pattern(".{0,69}");

    private final SitErrors found;
    private final SitText text;
    private final Span span;

    ParagraphAlert(SitErrors found, Span span) {
        this.found = found;
        this.text = found.text;
        this.span = span;
    }

    AlertReport read(String title) {
        AlertWording wording = new AlertWording(text, List.of(span));
        BeaconIds ids = ids();
        Optional<Instant> detected = detected();
        List<AlertPosition> positions = wording.qualify(positions());
        Matcher last = matcher(LAST_DETECTED);
        return new AlertReport(
                ids.alert(detected, positions),
                title,
                last.find() ? SitTimes.ofText(last.group(1)) : Optional.empty(),
                positions,
                List.copyOf(wording.warnings()),
                wording.contact());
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

    private List<AlertPosition> positions() {
        List<AlertPosition> positions = new ArrayList<>();
        Matcher label = matcher(LABEL);
        while (label.find()) {
            String name = label.group(1).toUpperCase(Locale.ROOT);
            Matcher place = text.matcher(Coordinates.IN_MINUTES, label.end(), span.end());
            Optional<Position> position = place.lookingAt() ? Coordinates.ofMinutes(place) : Optional.empty();
            if (position.isPresent()) {
                positions.add(qualified(new AlertPosition(name, position.get()), place.end()));
            } else if (label.group(2) != null) {
                String given = text.first(REST_OF_LINE, label.end(), span.end())
                        .map(text::coded)
                        .orElse("");
                found.error(Kind.BAD_POSITION, label.end(), "", name, given, "");
            }
        }
        return positions;
    }

    private AlertPosition qualified(AlertPosition bare, int after) {
        Matcher percent = text.matcher(PROBABILITY, after, span.end());
        AlertPosition place = percent.lookingAt() ? bare.withProbability(Integer.parseInt(percent.group(1))) : bare;
        Matcher error = text.matcher(ERROR, after, span.end());
        if (place.source() != AlertPosition.Source.DOA || !error.lookingAt()) {
            return place;
        }
        return place.withUncertainty(
                Double.parseDouble(error.group(1)) * (error.group(2) == null ? 1 : AlertWording.KM_IN_A_MILE));
    }

    private SitField field(String id, String name, Matcher match) {
        Span digits = new Span(match.start(1), match.end(1));
        return found.field(id, name, text.coded(digits).replace(" ", ""), digits, List.of());
    }

    private Matcher matcher(Pattern pattern) {
        return text.matcher(pattern, span.start(), span.end());
    }
}
