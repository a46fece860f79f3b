package org.openibrd.jobs;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Dialect;

/**
 * Lets the callers that are waiting for the database share one query, since a round trip costs more than a row. The first
 * of them waits for a turn, and then asks for the keys of all who have come by then.
 *
 * <p>Any thread may call it. It is no cache: a caller's rows come from a query that began after its call. A caller that
 * finds a turn free does not wait. A query that hangs holds up later callers only for a moment, so each call ends within
 * the query's own time limits. If the query fails, all who shared it get its exception.
 */
public final class SharedQuery<R> {
    /** After this long without a turn, a query is sent regardless. */
    private static final Duration PATIENCE = Duration.ofMillis(50);

    private record Batch<R>(Set<String> keys, CompletableFuture<Map<String, List<R>>> rows) {}

    private final Function<Set<String>, Map<String, List<R>>> query;
    private final Semaphore turns;
    private final Duration patience;
    private @Nullable Batch<R> gathering;

    /** {@code query} gives the rows of each key, and may leave out a key that has none. */
    public SharedQuery(Dialect dialect, Function<Set<String>, Map<String, List<R>>> query) {
        // SQLite has no round trip to save, so its callers share a query only where they would queue for a connection.
        // PostgreSQL does less work for one large query than for two small ones at once.
        this(dialect == Dialect.SQLITE ? 4 : 1, PATIENCE, query);
    }

    SharedQuery(int turns, Duration patience, Function<Set<String>, Map<String, List<R>>> query) {
        this.turns = new Semaphore(turns);
        this.patience = patience;
        this.query = query;
    }

    /** Callers that ask for the same key may get the same list. */
    public List<R> rows(String key) {
        Batch<R> batch;
        boolean first;
        synchronized (this) {
            first = gathering == null;
            if (gathering == null) {
                gathering = new Batch<>(new HashSet<>(), new CompletableFuture<>());
            }
            batch = gathering;
            batch.keys().add(key);
        }
        if (first) {
            // Runs on this thread, and hands any failure to the whole batch.
            batch.rows().completeAsync(() -> send(batch), Runnable::run);
        }
        return Futures.join(batch.rows()).getOrDefault(key, List.of());
    }

    private Map<String, List<R>> send(Batch<R> batch) {
        boolean hasTurn = awaitTurn();
        synchronized (this) {
            gathering = null;
        }
        try {
            return query.apply(batch.keys());
        } finally {
            if (hasTurn) {
                turns.release();
            }
        }
    }

    private boolean awaitTurn() {
        try {
            return turns.tryAcquire(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
