package org.openibrd.sit;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.beacon.Position;
import org.openibrd.sit.SitError.Kind;
import org.openibrd.sit.SitText.Span;

/** Reads a US national alert in words, SIT 170-179 or 370-379: starred blocks, and a table of positions. */
final class NationalText {
    static final String REFERENCE = "MCC REFERENCE POSITION";

    /** The title, with the banners above it. */
    static final String TITLE_START = "(?:^ *+!!!.{0,80}+\\s*?){0,3}^ *+\\*++ *+(?=406 BEACON|NOTIFICATION OF COUNTRY)";

    static final String ID_LINE = "^ *+BEACON ID *+:(?=.{0,60}SITE ID)";

    private static final Pattern TITLE = SitText.pattern(TITLE_START + "([^*\\n]*+)");
    private static final Pattern ID =
            SitText.pattern("BEACON ID *+: *+(?:(" + HexShapes.PRINTED_ID + ")(?!\\p{XDigit})|(\\S*+))");
    private static final Pattern END = SitText.pattern("^ *+QQQQ *+$|END OF MESSAGE|" + ParagraphReader.TITLE_START);

    /** Any of these will do, so that one damaged line cannot turn the history into news. */
    private static final Pattern HISTORY = SitText.pattern("PREVIOUS\\s++MESSAGE|SUPPORTING\\s++INFORMATION"
            + "|THIS ALERT MESSAGE IS BEING|PREVIOUSLY SENT|INCIDENT FEEDBACK");

    private static final Pattern OWNER = SitText.pattern("^ *+OWNER *+:");
    private static final Pattern REFERENCE_HEADING =
            SitText.pattern("\\*[* ]*+" + REFERENCE + "|" + REFERENCE + "$|LATITUDE ++LONGITUDE ++DURATION");
    private static final Pattern ROW = SitText.pattern("(?:(\\d{1,3})|N/A) ++(?:(\\d{1,3})|N/A) ++([ABDEU]) ++");
    private static final Pattern TIME = SitText.pattern("(?<![\\d.])\\d\\d? ++\\d{4}(?:\\d\\d)? ++[A-Z]{3}\\b");

    /** What the column EE holds for an error of more than 150 miles. */
    private static final int OVER_150 = 999;

    /** Beyond this, the year that was inferred may be wrong. */
    private static final Duration LONG_DELAY = Duration.ofDays(2);

    private final SitErrors found;
    private final SitText text;
    private final Span span;
    private final Optional<Instant> sent;
    private final List<AlertPosition> positions = new ArrayList<>();
    private final List<Instant> detections = new ArrayList<>();
    private final Set<AlertWarning> warnings = EnumSet.noneOf(AlertWarning.class);

    private NationalText(SitErrors found, Span span, Optional<Instant> sent) {
        this.found = found;
        this.text = found.text;
        this.span = span;
        this.sent = sent;
    }

    /** Reads each alert in a body. One starts at a title, or at the ID of another beacon if its title was lost. */
    static List<AlertReport> in(SitErrors found, Span body, Optional<Instant> sent) {
        SitText text = found.text;
        List<Span> titles = text.all(TITLE, body.start(), body.end());
        List<Span> marks = new ArrayList<>(titles);
        marks.addAll(text.all(ID, body.start(), body.end()));
        marks.sort(Comparator.comparingInt(Span::start));
        Set<Span> isTitle = Set.copyOf(titles);
        List<Integer> starts = new ArrayList<>();
        String named = "";
        for (Span mark : marks) {
            String id = isTitle.contains(mark) ? "" : text.coded(mark).replace(" ", "");
            if (starts.isEmpty()) {
                starts.add(body.start());
            } else if (id.isEmpty() || !(named.isEmpty() || named.equals(id))) {
                starts.add(mark.start());
            }
            named = id;
        }
        List<AlertReport> alerts = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            int next = i + 1 < starts.size() ? starts.get(i + 1) : body.end();
            int end = text.first(END, starts.get(i), next).map(Span::start).orElse(next);
            // The header's time is not that of a text which was pasted after the message.
            alerts.add(new NationalText(found, new Span(starts.get(i), end), i == 0 ? sent : Optional.empty()).read());
        }
        return alerts;
    }

    static boolean hasTitle(SitText text, Span body) {
        return text.first(TITLE, body.start(), body.end()).isPresent();
    }

    private AlertReport read() {
        int history =
                text.first(HISTORY, span.start(), span.end()).map(Span::start).orElse(span.end());
        int owner = text.first(OWNER, span.start(), history).map(Span::start).orElse(history);
        readTable(new Span(span.start(), owner));
        AlertWording wording =
                new AlertWording(text, List.of(new Span(span.start(), owner), new Span(history, span.end())));
        warnings.addAll(wording.warnings());
        Optional<Instant> detected = detections.stream().max(Comparator.naturalOrder());
        if (detected.isPresent() && detected.get().plus(LONG_DELAY).isBefore(sent.orElseThrow())) {
            warnings.add(AlertWarning.DOUBTFUL_TIME);
        }
        Matcher title = text.matcher(TITLE, span.start(), span.end());
        return new AlertReport(
                ids().alert(detected, positions),
                title.find() ? text.coded(new Span(title.start(1), title.end(1))) : "",
                Optional.empty(),
                wording.qualify(positions),
                List.copyOf(warnings),
                wording.contact());
    }

    private BeaconIds ids() {
        BeaconIds ids = new BeaconIds(found);
        Matcher id = text.matcher(ID, span.start(), span.end());
        if (!id.find()) {
            found.error(Kind.MISSING_FIELD, span.start(), "22", "Beacon ID", "", "");
        } else if (id.group(1) == null) {
            found.error(Kind.BAD_TOKEN, id.start(2), "22", "Beacon ID", id.group(2), "15 or 23 hexadecimal digits");
        } else {
            ids.printed(new Span(id.start(1), id.end(1)));
        }
        return ids;
    }

    private void readTable(Span current) {
        boolean referenceIsNext = false;
        for (Span line : text.lines(current)) {
            Matcher row = matcher(ROW, line);
            if (row.lookingAt()) {
                readRow(row, new Span(row.end(), line.end()));
                referenceIsNext = false;
            } else if (matcher(REFERENCE_HEADING, line).lookingAt()) {
                referenceIsNext = true;
            } else if (referenceIsNext && Character.isDigit(text.get(line).charAt(0))) {
                position(REFERENCE, line).ifPresent(place -> positions.add(new AlertPosition(REFERENCE, place)));
                referenceIsNext = false;
            } else if (matcher(Coordinates.IN_MINUTES, line).find()) {
                found.error(Kind.BAD_POSITION, line.start(), "", "The table of positions", text.coded(line), "");
            }
        }
    }

    private void readRow(Matcher row, Span rest) {
        String label = text.coded(new Span(row.start(3), row.end(3)));
        if (!label.equals("U")) {
            position(label, rest).ifPresent(place -> positions.add(qualified(new AlertPosition(label, place), row)));
        }
        Optional<String> printed = text.first(TIME, rest.start(), rest.end()).map(text::coded);
        Optional<Instant> time = printed.flatMap(it -> sent.flatMap(header -> SitTimes.withoutYear(it, header)));
        time.ifPresent(detections::add);
        if (time.isEmpty() && sent.isPresent()) {
            found.error(Kind.BAD_TIME, rest.start(), "", "DETECT TIME", printed.orElse(text.coded(rest)), "");
        }
    }

    private AlertPosition qualified(AlertPosition bare, Matcher row) {
        AlertPosition place = row.group(1) == null ? bare : bare.withProbability(Integer.parseInt(row.group(1)));
        int miles = row.group(2) == null ? 0 : Integer.parseInt(row.group(2));
        if (miles == OVER_150) {
            warnings.add(AlertWarning.INACCURATE);
        }
        return place.withUncertainty((miles == OVER_150 ? 150 : miles) * AlertWording.KM_IN_A_MILE);
    }

    private Optional<Position> position(String label, Span from) {
        Matcher place = matcher(Coordinates.IN_MINUTES, from);
        Optional<Position> position = place.lookingAt() ? Coordinates.ofMinutes(place) : Optional.empty();
        if (position.isEmpty()) {
            found.error(Kind.BAD_POSITION, from.start(), "", "Row " + label, text.coded(from), "");
        }
        return position;
    }

    private Matcher matcher(Pattern pattern, Span within) {
        return text.matcher(pattern, within.start(), within.end());
    }
}
