package org.openibrd.db;

import java.time.Duration;
import java.util.function.Supplier;
import org.openibrd.text.RefusedException;

/** For the writes of a long job, which had better be late than start again. */
public final class Retries {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private Retries() {}

    /** Repeats one transaction while other writers keep it out. Each try waits by itself, and a refused one stores nothing. */
    public static <T> T whileBusy(Supplier<T> write) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                return write.get();
            } catch (RefusedException e) {
                if (!Outages.BUSY.equals(e.getMessage()) || System.nanoTime() - deadline >= 0) {
                    throw e;
                }
            }
        }
    }
}
