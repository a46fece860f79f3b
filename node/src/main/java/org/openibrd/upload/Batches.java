package org.openibrd.upload;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openibrd.jobs.Futures;
import org.openibrd.registry.Validation;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.RowProblem;

/**
 * Takes one upload's rows, and stores them a batch to a transaction. Three threads work at once: the caller's reads and
 * checks batches, a second drafts them, and a third stores them. The listener is told on the caller's thread, and
 * only of what is committed.
 */
final class Batches implements AutoCloseable {
    private static final int SIZE = 500;

    /** The records under way survive each collection of garbage, so fewer make its pauses shorter for the look-ups. */
    private static final int SIZE_IN_A_CROWD = 125;

    /** A batch that indexes text or ends in a checkpoint takes several times as long, and the next must be ready by then. */
    private static final int UNDER_WAY = 4;

    /** In characters. It ends a batch early only if its rows are far longer than any that can be stored. */
    private static final int WEIGHT = 2_000_000;

    private final Batch.Context context;
    private final Validation.Mode mode;
    private final UploadListener listener;
    private final List<Candidate> waiting = new ArrayList<>();
    private final ExecutorService drafter = thread("upload-draft");
    private final ExecutorService storer = thread("upload-store");
    private final Deque<CompletableFuture<List<Outcome>>> underWay = new ArrayDeque<>();
    private int size = SIZE;
    private int weight;
    private Tally tally = Tally.NONE;

    Batches(Batch.Context context, Validation.Mode mode, UploadListener listener) {
        this.context = context;
        this.mode = mode;
        this.listener = listener;
    }

    void add(Row row, Optional<RowProblem> repeat) {
        waiting.add(Candidate.of(row, repeat, context.sender(), mode));
        weight += row.weight();
        if (waiting.size() == size || weight > WEIGHT) {
            flush();
        }
    }

    Tally finish() {
        flush();
        tellAll();
        return tally;
    }

    /** If reading has failed, or the listener has called a stop, what is under way is still stored, and the listener must hear of it. */
    @Override
    public void close() {
        try (storer;
                drafter) {
            tellAll();
        }
    }

    private void flush() {
        List<Candidate> candidates = List.copyOf(waiting);
        waiting.clear();
        weight = 0;
        // Told as late as this, since a listener that writes must wait for the batch that is being stored.
        if (tally.processed() > 0) {
            listener.advanced(tally);
        }
        size = listener.isSiteCrowded() ? SIZE_IN_A_CROWD : SIZE;
        // Each waits for the one before, so that none is stored after a failure.
        CompletableFuture<List<Outcome>> last =
                Objects.requireNonNullElse(underWay.peekLast(), CompletableFuture.completedFuture(List.of()));
        underWay.add(CompletableFuture.supplyAsync(() -> new Batch(candidates, context), drafter)
                .thenCombineAsync(last, (batch, before) -> batch.store(), storer));
        while (underWay.size() > UNDER_WAY
                || (underWay.size() > 1 && underWay.getFirst().isDone())) {
            committed().forEach(listener::decided);
        }
    }

    private void tellAll() {
        if (underWay.isEmpty()) {
            return;
        }
        try {
            while (!underWay.isEmpty()) {
                committed().forEach(listener::decided);
            }
        } finally {
            listener.advanced(tally);
        }
    }

    /** Waits for the oldest batch, and counts it. */
    private List<Outcome> committed() {
        try {
            List<Outcome> done = Futures.join(underWay.remove());
            done.forEach(outcome -> tally = tally.plus(outcome.fate()));
            return done;
        } catch (RuntimeException | Error e) {
            underWay.clear();
            throw e;
        }
    }

    private static ExecutorService thread(String name) {
        return Executors.newSingleThreadExecutor(Thread.ofPlatform().name(name).factory());
    }
}
