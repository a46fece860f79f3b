package org.openibrd.soap;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Remote;
import org.openibrd.replication.Responder;

/**
 * Makes the bulk of a first copy, fetching each batch while the last is stored. It stops at the end, or at anything
 * unusual such as a fork, and leaves the rest to a {@link Link}.
 */
public record BulkCopy(SoapRemote remote, Ledger ledger) {
    public void run(Runnable afterBatch) {
        try (ExecutorService fetcher = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name("copy").factory())) {
            Remote.Batch batch = remote.get(ledger.versionVector(), Responder.BATCH, Duration.ZERO);
            while (!batch.complete() && !batch.changes().isEmpty()) {
                VersionVector held = ledger.versionVector();
                VersionVector coming = VersionVector.of(Stream.concat(
                                held.all().stream(), batch.changes().stream().map(Change::position))
                        .toList());
                CompletableFuture<Remote.Batch> next = CompletableFuture.supplyAsync(
                        () -> remote.get(held, coming, Responder.BATCH, Duration.ZERO), fetcher);
                ledger.receive(batch.changes());
                afterBatch.run();
                if (!ledger.versionVector().equals(coming)) {
                    return;
                }
                batch = next.join();
            }
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
