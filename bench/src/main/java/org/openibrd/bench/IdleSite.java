package org.openibrd.bench;

import java.sql.Connection;
import java.time.Duration;

/** The statements that a master sends PostgreSQL while it has one slave, no records and no users. */
final class IdleSite {
    private IdleSite() {}

    static void measure(Setup setup, Scores scores) throws Exception {
        BenchSite master = setup.found();
        String name = master.config.siteName();
        try (Connection server = setup.firstPostgres().connect("postgres")) {
            Sql.run(
                    server,
                    "CREATE EXTENSION pg_stat_statements",
                    "ALTER DATABASE " + name + " SET pg_stat_statements.track = 'top'");
            master.start("/health");
            BenchSite slave = setup.copy(master).site();
            slave.start("/health");
            slave.awaitSyncWith(master);
            Thread.sleep(Duration.ofSeconds(2L * setup.seconds));

            String sent = "SELECT sum(calls) FROM pg_stat_statements JOIN pg_database ON oid = dbid WHERE datname = '"
                    + name + "'";
            long before = Sql.number(server, sent);
            if (before == 0) {
                throw new IllegalStateException("PostgreSQL does not count the site's statements");
            }
            long start = System.nanoTime();
            Thread.sleep(Duration.ofSeconds(6L * setup.seconds));
            double rate = (Sql.number(server, sent) - before) / Timings.secondsSince(start);
            scores.atMost("Statements that an idle site sends PostgreSQL", 5, rate, "a second");
        }
    }
}
