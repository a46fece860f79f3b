package org.openibrd.replication;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.openibrd.text.RefusedException;

/**
 * Makes a new site's first copy from one peer: its snapshot if it gives one, and then its log. If that is interrupted, the
 * site's links carry on from where it stopped.
 *
 * @param fetcher fetches the next batch while the calling thread stores the last. It never touches the ledger
 */
public record BulkCopy(Exchange exchange, Executor fetcher) {
    /** Throws a {@link RefusedException} unless the copy is complete at the end. */
    public void run(Runnable afterBatch) {
        // It tells whether the peer gives snapshots.
        exchange.heartbeat();
        new SnapshotCopy(exchange).dropOthers();
        BooleanSupplier goOn = () -> {
            afterBatch.run();
            return true;
        };
        while (exchange.pull(Duration.ZERO, fetcher, goOn)
                && !exchange.firstCopy().isComplete()) {
            afterBatch.run();
        }
        exchange.firstCopy().requireComplete();
        // Otherwise each would show all changes as waiting for the other, until this site runs.
        new SyncNow(exchange).run();
    }
}
