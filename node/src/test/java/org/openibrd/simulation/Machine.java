package org.openibrd.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.openibrd.db.Database;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Quarantine;
import org.openibrd.ledger.Transaction;
import org.openibrd.ledger.VersionVector;
import org.openibrd.testing.MemoryDisk;

/** A home on a disk, a clock, and the program while it runs. */
final class Machine implements AutoCloseable {
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    record Backup(byte[] image, Set<Long> owed) {}

    final String site;

    /** The changes that this disk has acknowledged, or has been seen to hold. It must never be without them. */
    final Set<Long> owed = new TreeSet<>();

    /** Beacons whose records cannot be indexed here for now, so that changes to them are quarantined. */
    final Set<String> awkward = new TreeSet<>();

    /** If not, it gets its first copy as from release 1.0.0: by the log. */
    boolean takesSnapshots;

    private final Cluster cluster;
    private final String label;
    private MemoryDisk disk = new MemoryDisk();
    private SimulatedProgram program;
    private Duration clockAhead = Duration.ZERO;

    Machine(Cluster cluster, String site, String label) {
        this.cluster = cluster;
        this.site = site;
        this.label = label;
    }

    Instant now() {
        return START.plusMillis(cluster.timeline.now()).plus(clockAhead);
    }

    void moveClock(Duration by) {
        cluster.timeline.note("the clock of " + this + " jumps by " + by);
        clockAhead = clockAhead.plus(by);
    }

    Database database() {
        return disk.database;
    }

    /** The running program, or the last to run. */
    SimulatedProgram program() {
        return program;
    }

    Ledger ledger() {
        return program.ledger;
    }

    boolean isUp() {
        return program != null && program.isAlive();
    }

    boolean isServing() {
        return isUp() && program.firstCopy.isComplete();
    }

    void start() {
        if (!isUp()) {
            cluster.timeline.note(this + " starts");
            program = new SimulatedProgram(cluster, this);
            program.dispatch();
        }
    }

    void write(Consumer<Transaction> work) {
        acknowledge(() -> ledger().update(work));
    }

    /** Runs a user's write, which counts as acknowledged if it returns. */
    void acknowledge(Runnable write) {
        VersionVector before = ledger().versionVector();
        program.run(() -> {
            write.run();
            cluster.auditor.acknowledged(this, ledger().lackedBy(before, 100, Integer.MAX_VALUE));
        });
    }

    Quarantine quarantine() {
        return new Quarantine(ledger(), database());
    }

    void retryQuarantined() {
        awkward.clear();
        for (Quarantine.Item item : quarantine().list()) {
            cluster.timeline.note(this + " retries " + item.object().key());
            quarantine().retry(item.object());
        }
    }

    Backup backUp() {
        cluster.auditor.checkNothingLost(this);
        return new Backup(disk.image(), Set.copyOf(owed));
    }

    /** The only way in which a change may be lost. */
    void restore(Backup backup) {
        if (program != null) {
            cluster.auditor.checkNothingLost(this);
            program.kill();
        }
        cluster.timeline.note(this + " is restored");
        disk.close();
        disk = new MemoryDisk(backup.image());
        owed.clear();
        owed.addAll(backup.owed());
        start();
    }

    @Override
    public void close() {
        disk.close();
    }

    @Override
    public String toString() {
        return label;
    }
}
