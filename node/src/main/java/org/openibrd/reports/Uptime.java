package org.openibrd.reports;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openibrd.db.Database;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Sites;

/**
 * Measures availability. Each process of a running site tries a look-up every few seconds and notes the stretches in
 * which it could. Any time that no stretch covers is an outage, whatever its cause.
 */
public final class Uptime {
    private static final Duration BEAT = Duration.ofSeconds(10);
    private static final Duration MISSED = Duration.ofMinutes(1);

    public record Outage(Instant from, Duration length) {}

    /** {@code measured} is the part of the time asked for that lies between the site's first start and now. */
    public record Availability(Duration measured, List<Outage> outages) {
        public double percent() {
            long down = outages.stream()
                    .mapToLong(outage -> outage.length().toMillis())
                    .sum();
            return measured.isZero() ? 0 : 100.0 * (measured.toMillis() - down) / measured.toMillis();
        }

        /** Rounded down, so that a missed target never reads as met. */
        public String shown() {
            return measured.isZero()
                    ? "Not measured"
                    : String.format(Locale.ROOT, "%.3f%%", Math.floor(percent() * 1000) / 1000);
        }

        public Duration longest() {
            return outages.stream()
                    .map(Outage::length)
                    .max(Comparator.naturalOrder())
                    .orElse(Duration.ZERO);
        }
    }

    private final Database database;
    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private long began;
    private long ended;

    public Uptime(Database database, Ledger ledger, FirstCopy firstCopy) {
        this.database = database;
        this.ledger = ledger;
        this.firstCopy = firstCopy;
    }

    /** For one thread. The stretch is kept in memory too, so a full disk, which stops no look-up, makes no outage. */
    public Duration beat() {
        long previous = ended;
        ended = 0;
        if (firstCopy.isComplete()) {
            ledger.get(new Ref(Sites.TYPE, ledger.site()));
            ended = ledger.clock().millis();
            if (ended < previous || ended - previous > MISSED.toMillis()) {
                began = ended;
            }
            database.update(handle -> handle.execute(
                    "INSERT INTO uptime (began, ended) VALUES (?, ?) ON CONFLICT (began) DO UPDATE SET ended = excluded.ended",
                    began,
                    ended));
        }
        return BEAT;
    }

    public Availability between(Instant from, Instant until) {
        long now = ledger.clock().millis();
        long end = Math.min(now, until.toEpochMilli());
        List<Map.Entry<Long, Long>> stretches = database.read(
                handle -> handle.select("SELECT began, ended FROM uptime WHERE began < ? ORDER BY began", end)
                        .map((row, context) -> Map.entry(row.getLong(1), row.getLong(2)))
                        .list());
        long start = stretches.isEmpty()
                ? end
                : Math.min(
                        end, Math.max(from.toEpochMilli(), stretches.getFirst().getKey()));
        List<Outage> outages = new ArrayList<>();
        long covered = start;
        for (Map.Entry<Long, Long> stretch : stretches) {
            if (stretch.getKey() > covered) {
                outages.add(new Outage(Instant.ofEpochMilli(covered), Duration.ofMillis(stretch.getKey() - covered)));
            }
            boolean goesOn = Math.abs(now - stretch.getValue()) <= MISSED.toMillis();
            covered = Math.max(covered, goesOn ? now : stretch.getValue());
        }
        if (covered < end) {
            outages.add(new Outage(Instant.ofEpochMilli(covered), Duration.ofMillis(end - covered)));
        }
        return new Availability(Duration.ofMillis(end - start), outages);
    }
}
