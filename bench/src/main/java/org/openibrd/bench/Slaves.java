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
import org.openibrd.ledger.VersionVector;

/**
 * Many slaves of one master, on SQLite. So that they do not swamp two cores, they share this process, run nothing but
 * sync, and do not call each other. To the master they are like any slaves.
 */
final class Slaves implements AutoCloseable {
    final List<Node> nodes = new ArrayList<>();

    private final BenchSite master;
    private final Deque<AutoCloseable> running = new ArrayDeque<>();

    Slaves(BenchSite master) {
        this.master = master;
    }

    /** The master must be running. */
    void join(int count) throws Exception {
        Path mastersHome = master.config.home().root();
        for (int number = 1; number <= count; number++) {
            SiteSetup slave = BenchSite.setup(mastersHome.resolveSibling(master.config.siteName() + "-" + number), "");
            slave.join(master.invite());
            nodes.add(Node.open(slave.config(), InstantSource.system()));
        }
        nodes.forEach(this::follow);
    }

    /** Waits until the master and every slave hold as many changes. */
    void awaitSync() throws Exception {
        Timings.await(Duration.ofMillis(100), () -> {
            long changes = master.changesHeld();
            return nodes.stream().allMatch(slave -> slave.ledger.versionVector().ahead(VersionVector.NONE) == changes);
        });
    }

    @Override
    public void close() {
        try {
            for (AutoCloseable part : running) {
                part.close();
            }
        } catch (Exception e) {
            throw new IllegalStateException("A slave did not stop", e);
        }
        nodes.forEach(Node::close);
    }

    private void follow(Node slave) {
        String name = master.config.siteName();
        SyncModule sync = new SyncModule(slave);
        // It has yet to learn of the slaves that joined after it.
        sync.copyFrom(slave.sites.require(name), () -> {});
        slave.sites.others().stream()
                .filter(site -> !site.name().equals(name))
                .forEach(site -> slave.peers.pause(site.name(), true));
        sync.start(running::push);
    }
}
