package org.openibrd.replication;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.text.RefusedException;

/**
 * Makes a new site's first copy from one peer. If it is interrupted, the site's links carry on from where it stopped.
 *
 * @param fetcher fetches the next batch while the calling thread stores the last. It never touches the ledger
 */
public record BulkCopy(Exchange exchange, Executor fetcher) {
    /** Throws a {@link RefusedException} unless the copy is complete at the end. */
    public void run(Runnable afterBatch) {
        fetchAhead(afterBatch);
        while (exchange.pull(Duration.ZERO) && !exchange.firstCopy().isComplete()) {
            afterBatch.run();
        }
        exchange.firstCopy().requireComplete();
        // Otherwise each would show all changes as waiting for the other, until this site runs.
        new SyncNow(exchange).run();
    }

    /** Stops before the last batch, or at anything unusual such as a fork. */
    void fetchAhead(Runnable afterBatch) {
        Ledger ledger = exchange.ledger();
        Remote.Batch batch = exchange.remote().get(ledger.versionVector(), Responder.BATCH, Duration.ZERO);
        while (!batch.complete() && !batch.changes().isEmpty()) {
            VersionVector held = ledger.versionVector();
            VersionVector coming = VersionVector.of(
                    Stream.concat(held.all().stream(), batch.changes().stream().map(Change::position))
                            .toList());
            CompletableFuture<Remote.Batch> next = CompletableFuture.supplyAsync(
                    () -> exchange.remote().getAhead(held, coming, Responder.BATCH), fetcher);
            ledger.receive(batch.changes());
            afterBatch.run();
            if (!ledger.versionVector().equals(coming)) {
                return;
            }
            batch = await(next);
        }
    }

    private static Remote.Batch await(CompletableFuture<Remote.Batch> next) {
        try {
            return next.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
