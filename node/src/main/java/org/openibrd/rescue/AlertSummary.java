package org.openibrd.rescue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.sit.AlertPosition;
import org.openibrd.sit.AlertWarning;
import org.openibrd.sit.RegistryContact;
import org.openibrd.text.Formats;

/**
 * When and where a beacon was heard, by all that a pasted text says of it. It holds no row of an alert's history.
 *
 * @param kind such as {@code SIT 185: DISTRESS COSPAS-SARSAT INITIAL ALERT}; empty for an ID that stood in no message
 * @param detected the time of the latest alert
 * @param lastDetected its last burst, if the alert gives one that is later
 * @param positions in the alert's order
 * @param lastKnown true if the latest alert has no position, so that these come from an earlier alert
 * @param located the time of the alert that gave the positions
 * @param warnings the gravest first
 * @param contact who holds the registration, as the alert says
 */
public record AlertSummary(
        String kind,
        Optional<Instant> detected,
        Optional<Instant> lastDetected,
        List<AlertPosition> positions,
        boolean lastKnown,
        Optional<Instant> located,
        List<AlertWarning> warnings,
        Optional<RegistryContact> contact) {
    /** The positions in the order in which to show them. */
    public List<AlertPosition> likelierFirst() {
        return positions.stream().sorted(AlertPosition.LIKELIER_FIRST).toList();
    }

    /** Its kind, its time and its positions, for an alert that is listed and not shown. */
    public String inOneLine() {
        List<String> parts = new ArrayList<>(List.of(kind.isEmpty() ? "Alert" : kind));
        detected.ifPresent(at -> parts.add("detected " + Formats.time(at, true)));
        likelierFirst().forEach(place -> parts.add(place.name() + " " + place.degreesAndMinutes()));
        return String.join(", ", parts);
    }
}
