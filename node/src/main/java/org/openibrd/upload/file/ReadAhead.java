package org.openibrd.upload.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * Runs a parser on a second core, a little ahead of the caller. The caller gets the same items in the same order as if it
 * ran the parser itself, and then the parser's failure, if any.
 */
final class ReadAhead<T> {
    /** In characters, so that long items cannot fill the heap. */
    private static final int CHUNK = 100_000;

    private static final int PER_ITEM = 20;
    private static final int CHUNKS_AHEAD = 2;

    @FunctionalInterface
    interface Parser<T> {
        void parse(Consumer<T> out) throws IOException;
    }

    private final Queue<List<T>> chunks = new ConcurrentLinkedQueue<>();
    private final Semaphore room = new Semaphore(CHUNKS_AHEAD);

    /** A permit for each chunk, and one more for the end. */
    private final Semaphore ready = new Semaphore(0);

    private final ToIntFunction<T> length;
    private List<T> chunk = new ArrayList<>();
    private int weight;
    private volatile boolean abandoned;

    private ReadAhead(ToIntFunction<T> length) {
        this.length = length;
    }

    /** The parser has ended when this returns or throws. It is never interrupted, since that would close its file. */
    static <T> void run(Parser<T> parser, ToIntFunction<T> length, Consumer<T> each) throws IOException {
        ReadAhead<T> ahead = new ReadAhead<>(length);
        CompletableFuture<Boolean> parsed = new CompletableFuture<>();
        Thread.ofPlatform().name("upload-parse").start(() -> ahead.produce(parser, parsed));
        try {
            ahead.consume(each);
        } finally {
            ahead.abandoned = true;
            ahead.room.release();
            parsed.exceptionally(failure -> false).join();
        }
        try {
            parsed.join();
        } catch (CompletionException e) {
            switch (e.getCause()) {
                case IOException failure -> throw failure;
                case RuntimeException failure -> throw failure;
                case Error failure -> throw failure;
                case null, default -> throw e;
            }
        }
    }

    private void add(T item) {
        chunk.add(item);
        weight += PER_ITEM + length.applyAsInt(item);
        if (weight >= CHUNK) {
            room.acquireUninterruptibly();
            if (abandoned) {
                throw new CancellationException();
            }
            handOver();
        }
    }

    private void produce(Parser<T> parser, CompletableFuture<Boolean> parsed) {
        try {
            try {
                parser.parse(this::add);
            } finally {
                handOver();
            }
            parsed.complete(true);
        } catch (IOException | RuntimeException | Error e) {
            parsed.completeExceptionally(e);
        } finally {
            ready.release();
        }
    }

    private void handOver() {
        chunks.add(chunk);
        ready.release();
        chunk = new ArrayList<>();
        weight = 0;
    }

    private void consume(Consumer<T> each) {
        for (List<T> next = next(); !next.isEmpty(); next = next()) {
            room.release();
            next.forEach(each);
        }
    }

    /** Empty at the end. */
    private List<T> next() {
        ready.acquireUninterruptibly();
        List<T> next = chunks.poll();
        return next == null ? List.of() : next;
    }
}
