package org.openibrd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.openibrd.sites.Invitation;

/** The rows that take a loaded master and a slave. */
record Replication(BenchSite master, Workload workload, Scores scores) {
    static final int EDITS = 200;

    /** Edits that are not timed. The compiler takes this many to settle. */
    private static final int WARMING = 2_000;

    /** The pause between looks at whether an edit has arrived. */
    static final Duration GLANCE = Duration.ofNanos(200_000);

    private static final int SECONDS = 10;

    void measure(Path slaveHome, String slaveDatabase, PlainTable.OnPostgres baseline) throws Exception {
        scores.note("First answer after a kill and a start: %.1f s".formatted(master.start(workload.editedPath())));
        Invitation invitation = master.invite();
        long start = System.nanoTime();
        try (BenchSite slave = master.copyTo(slaveHome, slaveDatabase, invitation)) {
            double rate = workload.count() / Timings.secondsSince(start);
            scores.atLeast(
                    "A new site catching up, against logical replication", 0.7, rate, baseline.copyRate(), "records/s");
            scores.note("Disk: %,d bytes a record".formatted(master.bytesOnDisk() / workload.count()));
            crowds(slave);
            Timings.await(Duration.ofMillis(500), () -> slave.changesHeld() == master.changesHeld());
            scores.atMost(
                    "One edit until visible at the master, against logical replication",
                    5,
                    editMillis(slave),
                    baseline.editMillis(),
                    "ms");
            master.reportHealth(scores);
            slave.reportHealth(scores);
        }
    }

    /** From sending the edit, so the commit at the slave is included, as it is in the baseline. */
    private double editMillis(BenchSite slave) throws Exception {
        Timings edits = new Timings();
        try (HttpCaller editor = slave.administrator();
                HttpCaller watcher = master.rescuer()) {
            for (int number = 0; number < WARMING + EDITS; number++) {
                String value = "edit " + number + ".";
                String path = Workload.path(workload.spread(number));
                long start = System.nanoTime();
                editor.send("PATCH", path, Map.of("AdditionalData", value));
                Timings.await(GLANCE, () -> watcher.get(path).expect(200).text().contains(value));
                if (number >= WARMING) {
                    edits.addSince(start);
                }
                editor.answer().expect(200);
            }
        }
        return edits.medianMillis();
    }

    private void crowds(BenchSite slave) throws Exception {
        Supplier<String> any = () -> workload.anyOf(workload.count());
        Crowd.ask(master, 3 * SECONDS, any);
        Crowd idle = Crowd.ask(master, SECONDS, any);
        // Only now, since a new site has work of its own that would raise the baseline.
        slave.start(workload.editedPath());
        Sending more = new Sending(master, workload.more());
        long held = slave.changesHeld();
        Timings.await(Duration.ofMillis(200), () -> slave.changesHeld() > held + 25_000);
        int stored = more.ask();
        long copied = slave.changesHeld();
        Crowd busy = Crowd.ask(master, SECONDS, any);
        stored = more.ask() - stored;
        copied = slave.changesHeld() - copied;
        if (stored == 0 || copied == 0) {
            throw new IOException("The upload or its replication stood still while the look-ups were timed");
        }
        scores.atMost(
                "p99 of look-ups during an upload and its replication, against idle", 3, busy.p99(), idle.p99(), "ms");
        scores.note("  %,.0f look-ups a second; meanwhile %,d records were stored and %,d replicated"
                .formatted(busy.rate(), stored, copied));
        scores.none("Errors in those", busy.errors() + idle.errors());
        more.cancel();
        // The batches under way are still stored.
        Thread.sleep(Duration.ofSeconds(3));
    }
}
