package org.openibrd.bench;

import java.time.Duration;

/** The statements that a master sends PostgreSQL while it has one slave, no records and no users. */
final class IdleSite {
    private IdleSite() {}

    static void measure(Setup setup, Scores scores) throws Exception {
        BenchSite master = setup.found();
        StatementCount count = StatementCount.begin(setup, master);
        master.start("/health");
        BenchSite slave = setup.copy(master).site();
        slave.start("/health");
        slave.awaitSyncWith(master);
        // Some background jobs begin only after a minute.
        Thread.sleep(Duration.ofSeconds(7L * setup.seconds));

        long before = count.read();
        long start = System.nanoTime();
        Thread.sleep(Duration.ofSeconds(6L * setup.seconds));
        double rate = (count.read() - before) / Timings.secondsSince(start);
        scores.atMost("Statements that an idle site sends PostgreSQL", 5, rate, "a second");
    }
}
