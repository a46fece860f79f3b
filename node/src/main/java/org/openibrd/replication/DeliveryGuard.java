package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.SnapshotLoader;
import org.openibrd.ledger.SnapshotLoader.Progress;

/**
 * Keeps deliveries out of a new site while it fetches a snapshot, since the first change would end the snapshot.
 *
 * <p>A site that can call nobody must still take changes. But a peer's delivery can come seconds before this site's next
 * call, as after a restart of either. So the links get some time from the first delivery that finds the snapshot stalled.
 * Any threads may ask at once: a race only starts that time again.
 */
final class DeliveryGuard {
    /** More than a link's longest back-off and a heartbeat. */
    private static final Duration GRACE = Duration.ofSeconds(15);

    private record Stall(String cursor, Instant noticedAt) {}

    private final Ledger ledger;
    private final Peers peers;
    private volatile @Nullable Stall stall;

    DeliveryGuard(Ledger ledger, Peers peers) {
        this.ledger = ledger;
        this.peers = peers;
    }

    boolean admits() {
        return new SnapshotLoader(ledger).progress().map(this::isAbandoned).orElse(true);
    }

    private boolean isAbandoned(Progress progress) {
        if (!SnapshotCopy.isStalled(progress, ledger, peers)) {
            return false;
        }
        Instant now = ledger.clock().instant();
        Stall known = stall;
        if (known == null || !known.cursor().equals(progress.cursor())) {
            known = new Stall(progress.cursor(), now);
            stall = known;
        }
        return Duration.between(known.noticedAt(), now).abs().compareTo(GRACE) > 0;
    }
}
