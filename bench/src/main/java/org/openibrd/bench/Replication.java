package org.openibrd.bench;

import java.time.Duration;
import java.util.Map;

/** The rows that take a loaded master and a slave. */
record Replication(Setup setup, Scores scores) {
    static final int EDITS = 1_000;

    /** The pause between looks at whether an edit has arrived. */
    static final Duration GLANCE = Duration.ofNanos(200_000);

    /** Both times include the starts of two processes. The history comes with the records. */
    void firstCopy() throws Exception {
        double baseline = setup.baselines.get(setup).copyRate();
        Setup.Copy copy = setup.copy(setup.runningMaster());
        setup.keepAsSlave(copy.site());
        BenchSite site = copy.site();
        String hexId = setup.workload.spread(0);
        long start = System.nanoTime();
        double untilLookUps = copy.seconds() + site.start(Workload.path(hexId));
        site.awaitSearches(hexId);
        double untilSearches = copy.seconds() + Timings.secondsSince(start);
        scores.atLeast(
                "A new site's copy until it answers look-ups by ID, against logical replication",
                setup.target(1.0, 0.7),
                setup.workload.count() / untilLookUps,
                baseline,
                "records/s");
        scores.atLeast(
                "The same until search and history are complete",
                setup.target(0.5, 0.35),
                setup.workload.count() / untilSearches,
                baseline,
                "records/s");
        scores.note("  'init --join' took %.1f s, the start %.1f s, and the search tables %.1f s more"
                .formatted(copy.seconds(), untilLookUps - copy.seconds(), untilSearches - untilLookUps));
    }

    void edit() throws Exception {
        double baseline = setup.baselines.get(setup).editMillis();
        scores.atMost(
                "One edit until visible at the master, against logical replication",
                setup.target(3, 5),
                editMillis(setup.runningSlave(), setup.master()),
                baseline,
                "ms");
    }

    /** A fifth of the records are edited while the slave is down. Its time includes the start of its process. */
    void returningSite() throws Exception {
        int changes = setup.workload.missed();
        double baseline = setup.baselines.get(setup).catchUpRate();
        BenchSite master = setup.master();
        BenchSite slave = setup.runningSlave();
        slave.stop(scores);
        new Sending(master, setup.workload.missedEdits(), "?overwrite=true").finish("changed");
        long start = System.nanoTime();
        slave.start("/health");
        slave.awaitSyncWith(master);
        scores.atLeast(
                "A site returning after %,d changes, against a subscription".formatted(changes),
                setup.target(0.7, 0.5),
                changes / Timings.secondsSince(start),
                baseline,
                "changes/s");
    }

    /** Java optimises a method after its 5,000th call, and takes some thousands of edits more to work through them all. */
    static int warmingEdits(Setup setup) {
        return 800 * setup.seconds;
    }

    /** From sending the edit, so the commit at the slave is included, as it is in the baseline. */
    private double editMillis(BenchSite slave, BenchSite master) throws Exception {
        int warming = warmingEdits(setup);
        Timings edits = new Timings();
        try (HttpCaller editor = slave.administrator();
                HttpCaller watcher = master.rescuer()) {
            for (int number = 0; number < warming + EDITS; number++) {
                String value = "edit " + number + ".";
                String path = Workload.path(setup.workload.spread(number));
                long start = System.nanoTime();
                editor.send("PATCH", path, Map.of("AdditionalData", value));
                Timings.await(GLANCE, () -> watcher.get(path).expect(200).text().contains(value));
                if (number >= warming) {
                    edits.addSince(start);
                }
                editor.answer().expect(200);
            }
        }
        return edits.medianMillis();
    }
}
