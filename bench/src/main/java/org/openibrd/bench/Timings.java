package org.openibrd.bench;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** How long each of many tries took. */
final class Timings {
    @FunctionalInterface
    interface Try {
        void run(int number) throws Exception;
    }

    private final LongStream.Builder gathered = LongStream.builder();
    private long @Nullable [] sorted;

    /** One after another, after as many again that are not timed, which warm the compiler and the caches. */
    static Timings of(int count, Try each) throws Exception {
        return after(count, count, each);
    }

    static Timings after(int untimed, int count, Try each) throws Exception {
        Timings timings = new Timings();
        for (int number = 0; number < untimed + count; number++) {
            long start = System.nanoTime();
            each.run(number);
            if (number >= untimed) {
                timings.addSince(start);
            }
        }
        return timings;
    }

    static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    /** Looks again after each pause, and gives up after half an hour. */
    static void await(Duration pause, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            if (secondsSince(start) > 1800) {
                throw new IllegalStateException("Gave up waiting");
            }
            LockSupport.parkNanos(pause.toNanos());
        }
    }

    synchronized void addSince(long start) {
        gathered.add(System.nanoTime() - start);
    }

    int count() {
        return sorted().length;
    }

    double medianMillis() {
        return millisAt(0.5);
    }

    double millisAt(double quantile) {
        return count() == 0 ? Double.NaN : sorted()[(int) ((count() - 1) * quantile)] / 1e6;
    }

    private synchronized long[] sorted() {
        if (sorted == null) {
            sorted = gathered.build().sorted().toArray();
        }
        return sorted;
    }
}
