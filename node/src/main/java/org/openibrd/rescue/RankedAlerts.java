package org.openibrd.rescue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.sit.AlertReport;
import org.openibrd.sit.AlertWarning;

/**
 * The alerts about one beacon, ranked by their times, since a mail thread puts the latest first and a log puts it last.
 * An alert whose time is unknown is neither later nor earlier than another.
 */
final class RankedAlerts {
    /** These describe a position, and stay with it when it outlives its alert. */
    private static final Set<AlertWarning> OF_A_POSITION = EnumSet.of(
            AlertWarning.IMAGE,
            AlertWarning.CONFLICT,
            AlertWarning.SUSPECT,
            AlertWarning.INACCURATE,
            AlertWarning.REESTABLISHED);

    /** These describe the beacon, whichever alert said so. */
    private static final Set<AlertWarning> OF_THE_BEACON =
            EnumSet.of(AlertWarning.SHIP_SECURITY, AlertWarning.DISTRESS_TRACKING);

    private static final Comparator<Mention> BY_SENDING =
            Comparator.comparing(mention -> mention.sent().orElse(Instant.MIN));

    /** The latest first; of two with the same times, the one that stands later in the text. */
    private final List<Mention> timed;

    private final List<Mention> untimed;
    private final Optional<Mention> status;

    /** Every mention, from the one that counts most. */
    private final List<Mention> all;

    RankedAlerts(List<Mention> mentions) {
        timed = mentions.stream()
                .filter(mention -> mention.heard().isPresent())
                .sorted(Comparator.comparing(
                                (Mention mention) -> mention.heard().orElseThrow())
                        .thenComparing(BY_SENDING))
                .toList()
                .reversed();
        untimed = mentions.stream().filter(Mention::lacksTime).toList().reversed();
        status = mentions.stream().filter(Mention::isStatus).max(BY_SENDING).filter(this::stillHolds);
        all = Stream.of(timed, untimed, status.stream().toList(), mentions.reversed())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The alert that is shown. */
    Mention lead() {
        return all.getFirst();
    }

    /** Each alert by itself: the one that is shown, and then the others. */
    List<AlertSummary> each() {
        return all.stream()
                .filter(mention -> mention.report().isPresent())
                .map(Mention::summary)
                .toList();
    }

    AlertSummary summary() {
        AlertSummary lead = lead().summary();
        // A status report repeats the confirmed position, which stands in only for a newer one.
        Optional<Mention> located = Stream.of(List.of(lead()), status.stream().toList(), all)
                .flatMap(List::stream)
                .filter(mention -> !mention.positions().isEmpty())
                .findFirst();
        Set<AlertWarning> warnings = EnumSet.noneOf(AlertWarning.class);
        warnings.addAll(lead.warnings());
        status.ifPresent(report -> warnings.addAll(report.warnings()));
        located.ifPresent(source ->
                source.warnings().stream().filter(OF_A_POSITION::contains).forEach(warnings::add));
        all.stream()
                .flatMap(mention -> mention.warnings().stream())
                .filter(OF_THE_BEACON::contains)
                .forEach(warnings::add);
        return new AlertSummary(
                lead.kind(),
                lead.detected(),
                lead.lastDetected(),
                located.map(Mention::positions).orElse(List.of()),
                located.filter(source -> !source.equals(lead())).isPresent(),
                located.flatMap(Mention::detected),
                List.copyOf(warnings),
                all.stream()
                        .flatMap(mention -> mention.report().flatMap(AlertReport::contact).stream())
                        .findFirst());
    }

    /** Accounts for the alerts that are not shown. */
    List<String> cautions() {
        long count =
                all.stream().filter(mention -> mention.report().isPresent()).count();
        if (count < 2) {
            return List.of();
        }
        List<Mention> unranked =
                untimed.stream().filter(it -> !it.equals(lead())).toList();
        boolean ranked = untimed.isEmpty() || (unranked.isEmpty() && status.isEmpty());
        List<String> cautions = new ArrayList<>();
        cautions.add("The text has " + count + " alerts about this beacon. "
                + (ranked && !timed.isEmpty() ? "Only the latest is shown." : "Which is the newest cannot be told."));
        unranked.forEach(mention -> cautions.add("One of them has no readable time, and may be newer or older: "
                + mention.summary().inOneLine() + "."));
        return cautions;
    }

    /** A closed alert opens again when the beacon is heard again. */
    private boolean stillHolds(Mention report) {
        Instant reported = report.sent().orElseThrow();
        return timed.stream()
                .noneMatch(alert -> alert.sent().or(alert::heard).orElseThrow().isAfter(reported));
    }
}
