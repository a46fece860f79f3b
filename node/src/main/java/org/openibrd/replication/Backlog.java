package org.openibrd.replication;

import java.util.List;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;

/** The changes that a caller lacked when it asked. Its next batch is taken from here, in either form. */
public final class Backlog {
    /** As {@link Remote.Batch}, with so many changes in {@link PackedChanges packed} parts. */
    public record Packed(List<byte[]> parts, int changes, boolean complete, VersionVector versionVector) {}

    private final Ledger ledger;
    private final PackedLog packedLog;
    private final Peers peers;
    private final VersionVector held;
    private final boolean copyIsComplete;
    private final long length;

    Backlog(Ledger ledger, PackedLog packedLog, Peers peers, VersionVector held, boolean copyIsComplete) {
        this.ledger = ledger;
        this.packedLog = packedLog;
        this.peers = peers;
        this.held = held;
        this.copyIsComplete = copyIsComplete;
        length = ledger.versionVector().ahead(held);
    }

    /** False for a few changes, which are sent sooner as they are. */
    public boolean isWorthPacking() {
        return length > Responder.FEW;
    }

    public Remote.Batch batch(int limit) {
        List<Change> changes =
                ledger.lackedBy(held, Math.clamp(limit, 1, Responder.BATCH), Responder.share(length, ledger, peers));
        learnOfRemovals(changes.size());
        return new Remote.Batch(changes, completes(changes.size()), ledger.versionVector());
    }

    public Packed packed(int limit) {
        List<PackedLog.Part> parts = packedLog.lackedBy(
                held, Math.clamp(limit, 1, Responder.PACKED_BATCH), Responder.share(length, ledger, peers));
        int changes = parts.stream().mapToInt(PackedLog.Part::changes).sum();
        learnOfRemovals(changes);
        return new Packed(
                parts.stream().map(PackedLog.Part::bytes).toList(),
                changes,
                completes(changes),
                ledger.versionVector());
    }

    boolean isEmpty() {
        return length == 0;
    }

    /** The batch may hold a change that another process has only just made, and the caller's right to it is checked next. */
    private void learnOfRemovals(int changes) {
        if (changes > 0) {
            ledger.commits().refresh();
        }
    }

    private boolean completes(int sent) {
        return copyIsComplete && sent >= length;
    }
}
