package org.openibrd.sit;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * An alert with all that a coordinator needs of it.
 *
 * @param title the heading of an alert in words, or empty
 * @param lastDetected the last burst, if the alert gives one after {@link Alert#detected()}
 * @param positions the current ones, in the alert's order; never a row of its history
 * @param warnings the gravest first
 * @param contact who holds the registration, if the alert says
 */
public record AlertReport(
        Alert alert,
        String title,
        Optional<Instant> lastDetected,
        List<AlertPosition> positions,
        List<AlertWarning> warnings,
        Optional<RegistryContact> contact) {
    public AlertReport {
        lastDetected =
                lastDetected.filter(last -> alert.detected().map(last::isAfter).orElse(true));
        positions = List.copyOf(positions);
        warnings = warnings.stream().distinct().sorted().toList();
    }

    static AlertReport of(Alert alert, String title, List<AlertPosition> positions, Collection<AlertWarning> warnings) {
        return new AlertReport(alert, title, Optional.empty(), positions, List.copyOf(warnings), Optional.empty());
    }

    AlertReport about(Alert other) {
        return new AlertReport(other, title, lastDetected, positions, warnings, contact);
    }
}
