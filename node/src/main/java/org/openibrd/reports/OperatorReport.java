package org.openibrd.reports;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.openibrd.journal.LogCounts;
import org.openibrd.journal.SiteEvents;

/**
 * How one site did in a period, against the standards of D.004 4.4.4.5.
 *
 * @param year the twelve months that end with the period, since the standard is an annual one
 * @param logsArchived true if the period reaches back beyond the logs that the database holds
 * @param failedAttempts failed tries at a secret, by kind
 */
public record OperatorReport(
        ReportPeriod period,
        Uptime.Availability availability,
        Uptime.Availability year,
        List<ResponseTimes> responses,
        boolean logsArchived,
        Map<String, Long> failedAttempts,
        List<SiteEvents.Event> events) {
    private static final double LEAST_AVAILABLE = 99.5;
    private static final Duration LONGEST_OUTAGE = Duration.ofHours(2);
    private static final long SLOWEST_MILLIS = 30_000;

    /** The times of one kind of query, in milliseconds. */
    public record ResponseTimes(String query, long count, long median, long percentile99, long slowest, long late) {
        /** From the timings of one event, the quickest first. */
        static ResponseTimes of(List<LogCounts.Timing> timings) {
            long count = timings.stream().mapToLong(LogCounts.Timing::count).sum();
            return new ResponseTimes(
                    timings.getFirst().event(),
                    count,
                    reaching(timings, 0.5 * count),
                    reaching(timings, 0.99 * count),
                    timings.getLast().millis(),
                    timings.stream()
                            .filter(timing -> timing.millis() > SLOWEST_MILLIS)
                            .mapToLong(LogCounts.Timing::count)
                            .sum());
        }

        private static long reaching(List<LogCounts.Timing> timings, double rank) {
            long seen = 0;
            for (LogCounts.Timing timing : timings) {
                seen += timing.count();
                if (seen >= rank) {
                    return timing.millis();
                }
            }
            return timings.getLast().millis();
        }
    }

    public enum Verdict {
        MET("Met"),
        MISSED("Missed"),
        UNMEASURED("Not measured");

        private final String label;

        Verdict(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        static Verdict of(boolean measured, boolean met) {
            if (!measured) {
                return UNMEASURED;
            }
            return met ? MET : MISSED;
        }
    }

    public record Standard(String name, String target, String measured, Verdict verdict) {}

    public List<Standard> standards() {
        boolean measured = !availability.measured().isZero();
        // An export's time is mostly the download's.
        OptionalLong slowest = responses.stream()
                .filter(times -> !times.query().contains("export"))
                .mapToLong(ResponseTimes::slowest)
                .max();
        long days = availability.measured().toDays();
        long backedUp = eventsOf(SiteEvents.Type.BACKUP_MADE).stream()
                .map(event -> event.at().truncatedTo(ChronoUnit.DAYS))
                .distinct()
                .count();
        return List.of(
                available("Availability in the period", availability),
                available("Availability over twelve months", year),
                new Standard(
                        "Longest outage",
                        "2 hours at most",
                        Math.ceilDiv(availability.longest().toSeconds(), 60) + " min",
                        Verdict.of(measured, availability.longest().compareTo(LONGEST_OUTAGE) <= 0)),
                new Standard(
                        "Slowest query",
                        "30 seconds at most",
                        slowest.isPresent() ? slowest.getAsLong() + " ms" : "No query",
                        Verdict.of(slowest.isPresent(), slowest.orElse(0) <= SLOWEST_MILLIS)),
                new Standard(
                        "Days with a backup",
                        "Every day",
                        backedUp + " of " + Math.max(days, backedUp),
                        Verdict.of(days > 0, backedUp >= days)));
    }

    public List<SiteEvents.Event> eventsOf(SiteEvents.Type type) {
        return events.stream().filter(event -> event.type() == type).toList();
    }

    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        for (Standard standard : standards()) {
            figures.add(new Figure("Standard", standard.name(), "Measured", standard.measured()));
            figures.add(new Figure(
                    "Standard",
                    standard.name(),
                    standard.target(),
                    standard.verdict().label()));
        }
        if (logsArchived) {
            figures.add(
                    new Figure("Note", "Logs", "Incomplete", "Queries and refusals in archived logs are not counted"));
        }
        availability
                .outages()
                .forEach(outage -> figures.add(Figure.of(
                        "Outage",
                        outage.from().toString(),
                        "Seconds",
                        outage.length().toSeconds())));
        for (ResponseTimes times : responses) {
            figures.add(Figure.of("Query", times.query(), "Count", times.count()));
            figures.add(Figure.of("Query", times.query(), "Median, ms", times.median()));
            figures.add(Figure.of("Query", times.query(), "99th percentile, ms", times.percentile99()));
            figures.add(Figure.of("Query", times.query(), "Slowest, ms", times.slowest()));
            figures.add(Figure.of("Query", times.query(), "Over 30 s", times.late()));
        }
        failedAttempts.forEach((event, count) -> figures.add(Figure.of("Security", event, "Count", count)));
        events.forEach(event -> figures.add(
                new Figure("Event", event.at().toString(), event.type().name(), event.detail())));
        return figures;
    }

    private static Standard available(String name, Uptime.Availability measure) {
        return new Standard(
                name,
                LEAST_AVAILABLE + "% at least",
                measure.shown(),
                Verdict.of(!measure.measured().isZero(), measure.percent() >= LEAST_AVAILABLE));
    }
}
