package org.openibrd.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.db.Dialect;

/** How an idle master's work grows with the federation. Each site has made a change, so each has an origin. */
final class ManySites {
    private static final List<Integer> SIZES = List.of(10, 25, 50);

    /** All are for one second. The statements are 0 on SQLite. */
    private record Work(int sites, double cpuMillis, double bytes, double statements) {}

    private ManySites() {}

    static void measure(Setup setup, Scores scores) throws Exception {
        List<Work> all = new ArrayList<>();
        for (int sites : SIZES) {
            if (all.size() < 2 || sites <= 5 * setup.seconds) {
                Work work = idle(setup, sites, scores);
                all.add(work);
                String among = " of an idle site among " + sites;
                scores.figure("CPU" + among, work.cpuMillis(), "ms a second");
                scores.figure("Bytes" + among, work.bytes(), "a second");
                if (setup.dialect == Dialect.POSTGRESQL) {
                    scores.figure("Statements" + among, work.statements(), "a second");
                }
            }
        }
        // The last step is the hardest test, since the work that every site has anyway counts least there.
        Work many = all.getLast();
        Work fewer = all.get(all.size() - 2);
        double linear = (many.sites() - 1.0) / (fewer.sites() - 1);
        String growth = " of an idle site among %d, against %d".formatted(many.sites(), fewer.sites());
        scores.atMost("CPU" + growth, linear, many.cpuMillis(), fewer.cpuMillis(), "ms a second");
        scores.atMost("Bytes" + growth, linear, many.bytes(), fewer.bytes(), "a second");
        if (setup.dialect == Dialect.POSTGRESQL) {
            scores.atMost("Statements" + growth, linear, many.statements(), fewer.statements(), "a second");
        }
    }

    private static Work idle(Setup setup, int sites, Scores scores) throws Exception {
        BenchSite master = setup.found();
        Optional<StatementCount> count = setup.dialect == Dialect.POSTGRESQL
                ? Optional.of(StatementCount.begin(setup, master))
                : Optional.empty();
        try (Slaves slaves = new Slaves(master)) {
            master.start("/health");
            slaves.join(sites - 1);
            slaves.nodes.forEach(slave -> slave.tokens.issue(new Actor.CommandLine(), "rescue"));
            slaves.awaitSync();
            // The first wait for changes lasts 10 s, and only then do the sites know that they are in step.
            Thread.sleep(Duration.ofSeconds(10 + 2L * setup.seconds));

            long statements = count.isPresent() ? count.get().read() : 0;
            double cpu = master.cpuSeconds();
            long bytes = master.bytesReadAndWritten();
            long start = System.nanoTime();
            Thread.sleep(Duration.ofSeconds(3L * setup.seconds));
            double seconds = Timings.secondsSince(start);
            Work work = new Work(
                    sites,
                    1e3 * (master.cpuSeconds() - cpu) / seconds,
                    (master.bytesReadAndWritten() - bytes) / seconds,
                    count.isPresent() ? (count.get().read() - statements) / seconds : 0);
            scores.none(
                    "Idle sites that have lost their master",
                    slaves.nodes.stream()
                            .filter(slave -> !slave.peers.master().equals(master.config.siteName()))
                            .count());
            return work;
        } finally {
            master.stop(scores);
        }
    }
}
