package org.openibrd.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.openibrd.app.Node;
import org.openibrd.app.Server;
import org.openibrd.app.SiteSetup;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sample.SampleRegistrations;

/** A master feeding ten slaves, on SQLite. The slaves share this process, since ten more would swamp two cores. */
final class TenSlaves {
    private static final int SLAVES = 10;
    private static final int RECORDS = 10_000;

    private TenSlaves() {}

    static void measure(Path folder, Scores scores) throws Exception {
        Path file = Workload.write(folder.resolve("fed.xml"), new SampleRegistrations(Workload.SEED)::next, RECORDS);
        List<Node> slaves = new ArrayList<>();
        List<Server> servers = new ArrayList<>();
        try (BenchSite master = BenchSite.found(folder.resolve("feeder"), "")) {
            master.start("/health");
            for (int number = 1; number <= SLAVES; number++) {
                SiteSetup setup = BenchSite.setup(folder.resolve("fed" + number), "");
                setup.join(master.invite());
                slaves.add(Node.open(setup.config(), InstantSource.system()));
                servers.add(Server.start(slaves.getLast()));
            }
            awaitAll(slaves, master.changesHeld());
            double cpu = master.cpuSeconds();
            long start = System.nanoTime();
            new Sending(master, file).finish("created");
            awaitAll(slaves, master.changesHeld());
            scores.note(
                    "A master feeding %d slaves: an upload of %,d records is at all of them in %.1f s, for %.1f s of the master's CPU"
                            .formatted(SLAVES, RECORDS, Timings.secondsSince(start), master.cpuSeconds() - cpu));
            master.reportHealth(scores);
        } finally {
            servers.forEach(Server::close);
            slaves.forEach(Node::close);
        }
    }

    private static void awaitAll(List<Node> slaves, long changes) throws Exception {
        Timings.await(
                Duration.ofMillis(100),
                () -> slaves.stream()
                        .allMatch(slave -> slave.ledger.versionVector().ahead(VersionVector.NONE) >= changes));
    }
}
