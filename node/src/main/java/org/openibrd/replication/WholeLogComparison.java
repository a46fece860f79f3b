package org.openibrd.replication;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.LogPosition;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.VersionVector;

/**
 * Compares the log with that of a peer which gives no digests of histories, such as release 1.0.0. It fetches the peer's
 * whole log as a first copy does, one batch at a time, and stores none of it.
 */
final class WholeLogComparison {
    /** Bounds the memory. Any others are found once these are repaired. */
    private static final int MOST_SUSPECTS = 10_000;

    private final Ledger ledger;
    private final Remote peer;
    private final VersionVector mine;
    private final Map<String, LogPosition> reached = new HashMap<>();
    private final Set<Ref> suspects = new HashSet<>();

    WholeLogComparison(Ledger ledger, Remote peer) {
        this.ledger = ledger;
        this.peer = peer;
        mine = ledger.versionVector();
        mine.all().forEach(position -> reached.put(position.origin(), new LogPosition(position.origin(), 0, 0)));
    }

    /** The objects whose changes were not the same in both logs. That may be because an erasure was on its way. */
    Set<Ref> suspects() {
        boolean moved = true;
        while (moved && suspects.size() < MOST_SUSPECTS && mine.ahead(new VersionVector(reached)) > 0) {
            Remote.Batch batch = peer.getAhead(ledger.versionVector(), new VersionVector(reached), Responder.BATCH);
            Map<String, List<Change>> runs = batch.changes().stream().collect(Collectors.groupingBy(Change::origin));
            moved = false;
            for (Map.Entry<String, List<Change>> run : runs.entrySet()) {
                moved |= compare(run.getKey(), run.getValue().getLast().number(), run.getValue());
            }
            if (runs.isEmpty()) {
                // Whatever the peer says that it holds and does not send, it has lost.
                for (LogPosition held : batch.versionVector().all()) {
                    moved |= compare(held.origin(), held.number(), List.of());
                }
            }
        }
        return suspects;
    }

    /** Compares the next part of an origin, up to a number or for one batch. False if there is no such part. */
    private boolean compare(String origin, long upTo, List<Change> theirs) {
        long first = new VersionVector(reached).of(origin).number() + 1;
        long last = Math.min(upTo, first + Responder.BATCH - 1);
        if (last < first) {
            return false;
        }
        long lastShared = Math.min(last, mine.of(origin).number());
        Set<Change> own = Set.copyOf(ledger.readableChanges(origin, first, lastShared));
        Set<Change> other =
                theirs.stream().filter(change -> change.number() <= lastShared).collect(Collectors.toSet());
        Stream.concat(own.stream(), other.stream())
                .filter(change -> own.contains(change) != other.contains(change))
                .forEach(change -> suspects.add(change.object()));
        reached.put(origin, new LogPosition(origin, last, 0));
        return true;
    }
}
