package org.openibrd.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.openibrd.app.Node;
import org.openibrd.app.SiteSetup;
import org.openibrd.app.SyncModule;
import org.openibrd.config.Settings;
import org.openibrd.ledger.VersionVector;

/**
 * A master feeding ten slaves against one, on SQLite. So that they do not swamp two cores, the slaves share this process,
 * run nothing but sync, and do not call each other. To the master they are like any slaves.
 */
final class TenSlaves {
    private static final int SLAVES = 10;

    private TenSlaves() {}

    static void measure(Setup setup, Scores scores) throws Exception {
        int records = setup.workload.count() / 100;
        Path warming = setup.workload.file(Workload.records(0, records));
        Path timed = setup.workload.file(Workload.records(records, records));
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
        List<Node> slaves = new ArrayList<>();
        Deque<AutoCloseable> running = new ArrayDeque<>();
        BenchSite master = setup.found();
        try {
            master.start("/health");
            for (int number = 1; number <= count; number++) {
                SiteSetup slave = BenchSite.setup(setup.folder.resolve("fed" + number + "of" + count), "");
                slave.join(master.invite());
                slaves.add(Node.open(slave.config(), InstantSource.system()));
            }
            for (Node slave : slaves) {
                follow(master.config.get(Settings.SITE_NAME), slave, running);
            }
            new Sending(master, warming).finish("created");
            awaitAll(slaves, master.changesHeld());
            double before = master.cpuSeconds();
            long start = System.nanoTime();
            new Sending(master, timed).finish("created");
            awaitAll(slaves, master.changesHeld());
            double used = master.cpuSeconds() - before;
            scores.figure("An upload until it is at every slave, of " + count, Timings.secondsSince(start), "s");
            return used;
        } finally {
            for (AutoCloseable part : running) {
                part.close();
            }
            slaves.forEach(Node::close);
            master.stop(scores);
        }
    }

    private static void follow(String master, Node slave, Deque<AutoCloseable> running) {
        SyncModule sync = new SyncModule(slave);
        // It has yet to learn of the slaves that joined after it.
        sync.copyFrom(slave.sites.require(master), () -> {});
        slave.sites.others().stream()
                .filter(site -> !site.name().equals(master))
                .forEach(site -> slave.peers.pause(site.name(), true));
        sync.start(running::push);
    }

    private static void awaitAll(List<Node> slaves, long changes) throws Exception {
        Timings.await(
                Duration.ofMillis(100),
                () -> slaves.stream()
                        .allMatch(slave -> slave.ledger.versionVector().ahead(VersionVector.NONE) >= changes));
    }
}
