package org.openibrd.sit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.openibrd.beacon.Position;

/** Reads a US national alert in slash fields, SIT 160-169 with a letter after the number. */
final class NationalFields {
    static final Pattern SIT = Pattern.compile("[13]6\\d[A-Z]");

    private static final Pattern ID = Pattern.compile(HexShapes.PRINTED_ID);
    private static final Pattern ABSENT = Pattern.compile("[+-]?Z[Z. ]*+|");
    private static final Pattern QUALITY = Pattern.compile("[RCGZ]");
    private static final Pattern PERCENT = Pattern.compile("\\d\\d?");
    private static final Pattern PERCENT_OR_ABSENT = Pattern.compile("\\d\\d?|ZZ");
    private static final Pattern KM = Pattern.compile("(?!9999\\.99)\\d{1,4}\\.\\d\\d");
    private static final Pattern TEST = Pattern.compile(".*(?<![A-Z])TEST(?![A-Z]).*");

    private final SitErrors found;
    private final List<AlertPosition> positions = new ArrayList<>();
    private final Set<AlertWarning> warnings = EnumSet.noneOf(AlertWarning.class);

    NationalFields(SitErrors found) {
        this.found = found;
    }

    /** The lines are those after line 2: the beacon, the detection, and four positions. */
    AlertReport read(String sit, List<SlashLine> lines) {
        BeaconIds ids = new BeaconIds(found);
        SlashLine beacon = lines.getFirst();
        if (beacon.has(0, ID)) {
            ids.printed(beacon.fields().getFirst());
        }
        warnIf(beacon.get(3).equals("N"), AlertWarning.UNRELIABLE);
        warnIf(beacon.has(4, TEST) || beacon.has(5, TEST), AlertWarning.TEST);
        warnIf(sit.matches(".65[ABF]"), AlertWarning.CONFLICT);
        Optional<Instant> detected = Optional.empty();
        if (lines.size() > 1) {
            SlashLine detection = lines.get(1);
            detected = SitTimes.ofField(detection.get(0));
            if (detected.isEmpty()) {
                found.error(
                        SitError.Kind.BAD_TIME,
                        detection.span().start(),
                        "",
                        "Time of detection",
                        detection.get(0),
                        "");
            }
            readPositions(lines.subList(2, lines.size()), detection.get(1).equals("W00") || sit.endsWith("M"));
        }
        return AlertReport.of(ids.alert(detected, positions), "US national alert", positions, warnings);
    }

    private void readPositions(List<SlashLine> lines, boolean meosar) {
        for (int i = 0; i < lines.size(); i++) {
            SlashLine line = lines.get(i);
            if (line.has(0, ABSENT)) {
                continue;
            }
            // Only its place tells A from B, so neither is named once a line is lost.
            String side = lines.size() != 4 ? "DOPPLER" : i == 1 ? "A" : "B";
            boolean last = i == lines.size() - 1;
            line.position(0, found).ifPresent(place -> readPosition(line, place, meosar ? "D" : side, last));
        }
    }

    private void readPosition(SlashLine line, Position place, String measured, boolean last) {
        if (line.has(4, QUALITY)) {
            positions.add(new AlertPosition("E", place));
            warnIf(line.get(4).equals("C") || line.get(4).equals("G"), AlertWarning.INACCURATE);
        } else if (line.size() == 4 && last && SitTimes.ofField(line.get(3)).isPresent()) {
            positions.add(new AlertPosition(NationalText.REFERENCE, place));
        } else if (!line.has(4, PERCENT_OR_ABSENT)) {
            line.damaged(found);
        } else if (measured.equals("D")) {
            // A DOA position has no probability, and a Doppler one no error: that field says if it is in the footprint.
            positions.add(new AlertPosition("D", place)
                    .withUncertainty(line.has(2, KM) ? Double.parseDouble(line.get(2)) : 0));
            warnIf(line.get(4).equals("00"), AlertWarning.SUSPECT);
        } else {
            AlertPosition doppler = new AlertPosition(measured, place);
            positions.add(line.has(4, PERCENT) ? doppler.withProbability(Integer.parseInt(line.get(4))) : doppler);
            warnIf(line.get(2).equals("0000.00"), AlertWarning.SUSPECT);
        }
    }

    private void warnIf(boolean condition, AlertWarning warning) {
        if (condition) {
            warnings.add(warning);
        }
    }
}
