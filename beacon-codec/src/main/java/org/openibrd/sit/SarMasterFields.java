package org.openibrd.sit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openibrd.beacon.Position;

/** Reads the alerts that the USMCC writes for SARMaster, which reuse national SIT numbers with other meanings. */
final class SarMasterFields {
    private static final String CONFLICT = "Position conflict";
    private static final Map<String, String> TITLES = Map.of(
            "172", "Incident",
            "175", "Incident",
            "173", CONFLICT,
            "176", CONFLICT,
            "174", "Position confirmation",
            "177", "Position confirmation",
            "182", "Notification of country of registration",
            "183", "Notification of country of registration");

    private static final String MEOSAR = "300";
    private static final Position NONE = new Position(0, 0);
    private static final Pattern STATION = Pattern.compile("\\d{4}");
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{15}|\\p{XDigit}{23}");
    private static final Pattern MESSAGE = Pattern.compile("\\p{XDigit}{30}");
    private static final Pattern REGION = Pattern.compile("[+-]\\d{3}");
    private static final Pattern PERCENT = Pattern.compile("(?!00)\\d\\d");

    private final SitErrors found;
    private final String title;
    private final boolean meosar;

    SarMasterFields(SitErrors found, SlashLine second) {
        this.found = found;
        this.title = TITLES.getOrDefault(second.get(0), "");
        this.meosar = second.get(2).equals(MEOSAR);
    }

    /** A national alert in words has only two fields on its second line. */
    static boolean opensWith(SlashLine second) {
        return second.size() == 4 && TITLES.containsKey(second.get(0));
    }

    /** The lines are those after line 2. Each alert starts with its ground station. */
    List<AlertReport> read(List<SlashLine> lines) {
        List<AlertReport> alerts = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= lines.size(); i++) {
            if (i == lines.size() || lines.get(i).has(0, STATION)) {
                alerts.add(alert(lines.subList(start, i)));
                start = i;
            }
        }
        return alerts;
    }

    private AlertReport alert(List<SlashLine> lines) {
        Set<AlertWarning> warnings = EnumSet.noneOf(AlertWarning.class);
        boolean reliable =
                lines.stream().noneMatch(line -> line.get(line.size() - 1).contains("NOT RELIABLE"));
        if (!reliable) {
            warnings.add(AlertWarning.UNRELIABLE);
        }
        if (title.equals(CONFLICT)) {
            warnings.add(AlertWarning.CONFLICT);
        }
        BeaconIds ids = new BeaconIds(found);
        List<AlertPosition> positions = new ArrayList<>();
        for (SlashLine line : lines) {
            if (line.has(0, MESSAGE) && reliable) {
                ids.transmitted(line.fields().getFirst());
            } else if (line.has(0, ID)) {
                ids.printed(line.fields().getFirst());
                if (!line.get(1).isEmpty()) {
                    line.position(1, found)
                            .filter(place -> !place.equals(NONE))
                            .ifPresent(place -> positions.add(new AlertPosition("E", place)));
                }
            } else if (line.has(line.size() - 2, ID)) {
                ids.printed(line.fields().get(line.size() - 2));
            }
        }
        positions.addAll(
                measured(lines.stream().filter(line -> line.has(0, REGION)).toList()));
        return AlertReport.of(ids.alert(detected(lines.getFirst()), positions), title, positions, warnings);
    }

    private Optional<Instant> detected(SlashLine line) {
        Optional<Instant> time = IntStream.range(0, line.size())
                .mapToObj(line::get)
                .flatMap(field -> SitTimes.ofField(field).stream())
                .findFirst();
        if (time.isEmpty()) {
            found.error(SitError.Kind.MISSING_FIELD, line.span().start(), "14", "Time of detection", "", "");
        }
        return time;
    }

    /** The signs of the two regions say what the lines are: plus and then minus puts the confirmed position first. */
    private List<AlertPosition> measured(List<SlashLine> lines) {
        boolean confirmed = lines.size() == 2
                && lines.getFirst().get(0).startsWith("+")
                && lines.getLast().get(0).startsWith("-")
                && !lines.getFirst().get(4).equals("00");
        List<AlertPosition> positions = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            SlashLine line = lines.get(i);
            String side = confirmed || lines.size() != 2 ? "DOPPLER" : i == 0 ? "A" : "B";
            String label = confirmed && i == 0 ? NationalText.REFERENCE : meosar ? "D" : side;
            line.position(1, found)
                    .filter(place -> !place.equals(NONE))
                    .map(place -> new AlertPosition(label, place))
                    .map(place -> label.equals(side) && line.has(4, PERCENT)
                            ? place.withProbability(Integer.parseInt(line.get(4)))
                            : place)
                    .ifPresent(positions::add);
        }
        return positions;
    }
}
