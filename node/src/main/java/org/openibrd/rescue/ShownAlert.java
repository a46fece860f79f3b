package org.openibrd.rescue;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.sit.AlertPosition;
import org.openibrd.sit.AlertWarning;
import org.openibrd.text.Banner;
import org.openibrd.text.Formats;

/**
 * When and where a beacon was heard, as a person reads it on a page or in a download.
 *
 * @param alert empty if only an ID or a beacon message was given
 */
public record ShownAlert(Optional<PastedAlert> alert, Beacon beacon) {
    private static final Set<AlertWarning> GRAVE = Set.of(AlertWarning.SHIP_SECURITY, AlertWarning.UNRELIABLE);
    private static final double KM_PER_NM = 1.852;

    /** The gravest first. */
    public List<Banner> cautions() {
        return Stream.concat(
                        warnings().stream().map(ShownAlert::banner),
                        alert.stream()
                                .flatMap(pasted -> pasted.cautions().stream())
                                .map(Banner::warning))
                .toList();
    }

    /** Such as "SIT 185: DISTRESS COSPAS-SARSAT INITIAL ALERT", or "". */
    public String kind() {
        return summary().map(AlertSummary::kind).orElse("");
    }

    public Optional<Instant> detected() {
        return summary().flatMap(AlertSummary::detected);
    }

    public Optional<Instant> lastDetected() {
        return summary().flatMap(AlertSummary::lastDetected);
    }

    /** Such as "12 min ago", or "" if the time of detection is unknown or still to come. */
    public String age(Instant now) {
        return detected()
                .filter(now::isAfter)
                .map(at -> Formats.ago(Duration.between(at, now)))
                .orElse("");
    }

    /** The likelier first. The position in the beacon's message comes last, unless the alert has it or distrusts it. */
    public List<AlertPosition> positions() {
        List<AlertPosition> positions =
                new ArrayList<>(summary().map(AlertSummary::likelierFirst).orElse(List.of()));
        if (!warnings().contains(AlertWarning.UNRELIABLE)
                && positions.stream().noneMatch(position -> position.source() == AlertPosition.Source.GNSS)) {
            beacon.position().ifPresent(sent -> positions.add(new AlertPosition("Position sent by the beacon", sent)));
        }
        return positions;
    }

    /** False if nothing puts the first position before the second, as with two Doppler sides at 50%. */
    public boolean isRanked() {
        List<AlertPosition> positions = positions();
        return positions.size() < 2 || AlertPosition.LIKELIER_FIRST.compare(positions.get(0), positions.get(1)) < 0;
    }

    /** A sentence if the positions are older than the latest alert, or else "". */
    public String lastKnown() {
        return summary()
                .filter(AlertSummary::lastKnown)
                .map(summary -> "The latest alert has no position. This is the last known"
                        + summary.located()
                                .map(at -> ", from " + Formats.time(at, false))
                                .orElse("")
                        + ".")
                .orElse("");
    }

    /** Who holds the registration as the alert says, or "". */
    public String registry() {
        return summary().flatMap(AlertSummary::contact).stream()
                .flatMap(contact -> Stream.of(contact.name(), contact.phone(), contact.email(), contact.web()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** Such as "within 2.0 NM (3.7 km)". */
    public static String uncertainty(AlertPosition position) {
        if (position.uncertaintyKm().isEmpty()) {
            return "uncertainty not given";
        }
        double km = position.uncertaintyKm().getAsDouble();
        return km < 1
                ? "within " + Math.round(km * 1000) + " m"
                : String.format(Locale.ROOT, "within %.1f NM (%.1f km)", km / KM_PER_NM, km);
    }

    /** The warnings and then the {@link #lines}, as the text download has them. */
    public String text() {
        return Stream.concat(
                        cautions().stream().map(CallSheetText::marked),
                        lines().stream().map(line -> "  " + line))
                .map(line -> line.stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    /** For a download, in characters that a SIT message can carry. Empty without an alert. */
    List<String> lines() {
        if (alert.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of(kind()));
        detected().ifPresent(at -> lines.add("Detected: " + Formats.time(at, true)));
        lastDetected().ifPresent(at -> lines.add("Last detected: " + Formats.time(at, true)));
        lines.add(lastKnown());
        List<AlertPosition> positions = positions();
        for (int i = 0; i < positions.size(); i++) {
            AlertPosition position = positions.get(i);
            lines.add("Position " + (i + 1) + ", " + position.name() + ": "
                    + position.degreesAndMinutes().replace('°', ' ').replace("'", ""));
            lines.add("  " + position.position() + ", " + uncertainty(position));
            position.probability().ifPresent(percent -> lines.add("  Probability " + percent + " percent"));
            lines.add(position.image() ? "  Probably a mirror image" : "");
        }
        lines.add(positions.isEmpty() ? "The alert gives no position." : "");
        lines.removeIf(String::isEmpty);
        return lines;
    }

    private Optional<AlertSummary> summary() {
        return alert.map(PastedAlert::summary);
    }

    private List<AlertWarning> warnings() {
        return summary().map(AlertSummary::warnings).orElse(List.of());
    }

    /** The warning's first sentence is the title. */
    private static Banner banner(AlertWarning warning) {
        String[] sentences = warning.sentence().split("\\.( |$)", 2);
        return (GRAVE.contains(warning) ? Banner.danger(sentences[0]) : Banner.warning(sentences[0]))
                .saying(sentences.length > 1 ? sentences[1] : "");
    }
}
