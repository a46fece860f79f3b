package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.openibrd.jobs.Futures;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.SnapshotChunk;
import org.openibrd.ledger.SnapshotLoader;
import org.openibrd.ledger.SnapshotLoader.Progress;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fetches a snapshot from one peer into an empty ledger. The log's tail then completes the first copy. If the peer gives
 * no snapshot, or one that cannot be used, the ledger stays empty and the whole log is replayed.
 *
 * <p>All its state is in the database, so any threads and processes may take steps at once.
 */
final class SnapshotCopy {
    private static final Logger LOG = LoggerFactory.getLogger(SnapshotCopy.class);

    /** Long enough for the source to restart. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final int TRIES = 3;

    enum Step {
        /** The snapshot has got further, or must begin again. */
        TAKEN,
        /** Another link or thread is fetching the snapshot. */
        WAIT,
        /** There is no snapshot to fetch, so it is the turn of the log. */
        USE_LOG
    }

    private final Exchange exchange;
    private final String peer;
    private final SnapshotLoader loader;

    SnapshotCopy(Exchange exchange) {
        this.exchange = exchange;
        peer = exchange.peer();
        loader = new SnapshotLoader(exchange.ledger());
    }

    /**
     * Takes chunks, if that is what this site should do with this peer. A failure that may pass is thrown, and what has been
     * stored stays.
     *
     * @param fetcher fetches the next chunk while the calling thread stores the last. It never touches the ledger
     * @param goOn is asked before each further chunk is fetched
     */
    Step pull(Executor fetcher, BooleanSupplier goOn) {
        if (!exchange.ledger().versionVector().all().isEmpty()) {
            return Step.USE_LOG;
        }
        Optional<Progress> progress = loader.progress();
        Optional<Progress> own = progress.filter(last -> last.source().equals(peer));
        if (own.isEmpty() && progress.isPresent() && !isStalled(progress.get(), exchange.ledger(), exchange.peers())) {
            return Step.WAIT;
        }
        if (!exchange.peers().has(peer, Feature.SNAPSHOT)) {
            return giveUp();
        }
        try {
            return take(own.map(Progress::cursor).orElse(""), fetcher, goOn) ? Step.TAKEN : Step.WAIT;
        } catch (RefusedException e) {
            return afterRefusal(e);
        }
    }

    /** For an operator who has turned to this peer, and need not wait for another. */
    void dropOthers() {
        loader.progress()
                .map(Progress::source)
                .filter(source -> !source.equals(peer))
                .ifPresent(loader::discard);
    }

    /** Returns false if another thread has got ahead. */
    private boolean take(String from, Executor fetcher, BooleanSupplier goOn) {
        SnapshotChunk chunk = fetch(from);
        while (!chunk.isLast() && goOn.getAsBoolean()) {
            String cursor = chunk.next();
            CompletableFuture<SnapshotChunk> next = CompletableFuture.supplyAsync(() -> fetch(cursor), fetcher);
            if (!store(chunk)) {
                return false;
            }
            chunk = Futures.join(next);
        }
        return store(chunk);
    }

    private boolean store(SnapshotChunk chunk) {
        try {
            return loader.store(peer, chunk);
        } catch (RefusedException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new RefusedException(RefusedException.Kind.INVALID, "It cannot be stored here.", e);
        }
    }

    private Step afterRefusal(RefusedException refusal) {
        return switch (refusal.kind()) {
            case STALE -> {
                LOG.info("The snapshot begins again. {}", refusal.getMessage());
                yield loader.discard(peer) ? Step.TAKEN : Step.WAIT;
            }
            case NOT_FOUND -> giveUp();
            case INVALID -> {
                LOG.warn(
                        "The snapshot from site {} is of no use, so its log is copied. {}",
                        peer,
                        refusal.getMessage(),
                        refusal.getCause());
                yield giveUp();
            }
            default -> throw refusal;
        };
    }

    private Step giveUp() {
        loader.discard(peer);
        return Step.USE_LOG;
    }

    private SnapshotChunk fetch(String cursor) {
        for (int tried = 0; tried < TRIES; tried++) {
            Remote.Chunk answer = exchange.remote().snapshot(cursor, Responder.CHUNK_SIZE);
            if (Tokens.sha256(answer.bytes()).equalsIgnoreCase(answer.sha256())) {
                SnapshotChunk chunk = SnapshotChunk.read(answer.bytes());
                if (!chunk.cursor().equals(cursor) || chunk.next().equals(cursor)) {
                    throw RefusedException.invalid("Its chunks do not follow each other.");
                }
                return chunk;
            }
            LOG.warn("A chunk of the snapshot from site {} arrived damaged", peer);
        }
        throw RefusedException.unavailable("The snapshot from site " + peer
                + " keeps arriving damaged. Check the memory of both machines, and any proxy between them.");
    }

    /** A clock that has been put back makes things due, rather than holding them up. */
    static boolean isStalled(Progress progress, Ledger ledger, Peers peers) {
        Instant now = ledger.clock().instant();
        return Math.abs(now.toEpochMilli() - progress.storedAt()) > PATIENCE.toMillis()
                && !peers.of(progress.source()).answers(now);
    }
}
