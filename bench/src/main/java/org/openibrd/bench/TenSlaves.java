package org.openibrd.bench;

import java.nio.file.Path;

/** A master feeding ten {@link Slaves} against one, on SQLite. */
final class TenSlaves {
    private static final int SLAVES = 10;

    private TenSlaves() {}

    static void measure(Setup setup, Scores scores) throws Exception {
        int records = setup.workload.count() / 25;
        Path warming = setup.workload.file(0, records);
        Path timed = setup.workload.file(records, records);
        double one = cpuSeconds(setup, 1, warming, timed, scores);
        double ten = cpuSeconds(setup, SLAVES, warming, timed, scores);
        scores.atMost(
                "The master's CPU for %,d records and %d slaves, against one".formatted(records, SLAVES),
                3,
                ten,
                one,
                "s");
    }

    /** From the start of the timed upload until every slave holds it. */
    private static double cpuSeconds(Setup setup, int count, Path warming, Path timed, Scores scores) throws Exception {
        BenchSite master = setup.found();
        try (Slaves slaves = new Slaves(master)) {
            master.start("/health");
            slaves.join(count);
            new Sending(master, warming).finish("created");
            slaves.awaitSync();
            double before = master.cpuSeconds();
            long start = System.nanoTime();
            new Sending(master, timed).finish("created");
            slaves.awaitSync();
            double used = master.cpuSeconds() - before;
            scores.figure("An upload until it is at every slave, of " + count, Timings.secondsSince(start), "s");
            return used;
        } finally {
            master.stop(scores);
        }
    }
}
