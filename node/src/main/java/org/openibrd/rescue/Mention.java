package org.openibrd.rescue;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.openibrd.sit.AlertPosition;
import org.openibrd.sit.AlertReport;
import org.openibrd.sit.AlertWarning;
import org.openibrd.sit.MessageReport;

/** One place in a paste that names a beacon. An ID in loose text belongs to no alert, and perhaps to no message. */
record Mention(String beacon, Optional<MessageReport> message, Optional<AlertReport> report) {
    Optional<Instant> detected() {
        return report.flatMap(it -> it.alert().detected());
    }

    /** The last burst. */
    Optional<Instant> heard() {
        return report.flatMap(AlertReport::lastDetected).or(this::detected);
    }

    Optional<Instant> sent() {
        return message.flatMap(it -> it.message().sent());
    }

    List<AlertPosition> positions() {
        return report.map(AlertReport::positions).orElse(List.of());
    }

    List<AlertWarning> warnings() {
        return report.map(AlertReport::warnings).orElse(List.of());
    }

    /** True for a report that the beacon is silent or its alert closed, which has no detection of its own. */
    boolean isStatus() {
        return heard().isEmpty()
                && sent().isPresent()
                && (warnings().contains(AlertWarning.CLOSED) || warnings().contains(AlertWarning.NOT_DETECTED));
    }

    /** True for an alert that cannot be ranked, unlike a message that only names the beacon and needs no rank. */
    boolean lacksTime() {
        return heard().isEmpty()
                && !isStatus()
                && report.filter(it -> !it.title().isEmpty()
                                || !it.positions().isEmpty()
                                || it.alert().beacon().isPresent())
                        .isPresent();
    }

    /** Such as "SIT 185", or "". */
    String sit() {
        return message.map(it -> it.message().sit())
                .map(sit -> sit.isPresent() ? "SIT " + sit.getAsInt() : "")
                .orElse("");
    }

    /** The alert's own title, else what its SIT is for, else "". */
    String title() {
        return report.map(AlertReport::title)
                .filter(title -> !title.isEmpty())
                .or(() -> message.flatMap(it -> it.message().title().or(it.message()::meaning)))
                .orElse("");
    }

    /** What this alert alone says. */
    AlertSummary summary() {
        return new AlertSummary(
                sit().isEmpty() || title().isEmpty() ? sit() + title() : sit() + ": " + title(),
                detected(),
                report.flatMap(AlertReport::lastDetected),
                positions(),
                false,
                detected(),
                warnings(),
                report.flatMap(AlertReport::contact));
    }
}
