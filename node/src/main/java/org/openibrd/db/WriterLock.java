package org.openibrd.db;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.RefusedException;

/**
 * Makes SQLite's writers take fair turns, across threads and across processes.
 *
 * <p>SQLite's own waiting is a slow poll, so an import that begins one transaction as it ends the last would shut out
 * every other writer. Here a writer holds a lock file from when it asks until its transaction has begun, and the import
 * cannot ask again meanwhile. Threads of one process write in the order in which they asked. The file only makes turns
 * fair: SQLite itself keeps writers apart, so a writer that waits too long for the file goes on without it.
 */
final class WriterLock implements AutoCloseable {
    private final ReentrantLock threads = new ReentrantLock(true);
    private final JobLock processes;

    WriterLock(Path file) {
        processes = new JobLock.OnFile(file);
    }

    /** Runs a write, which calls what it is given as soon as its transaction has begun. */
    <T extends @Nullable Object> T run(Duration patience, Function<Runnable, T> write) {
        if (threads.isHeldByCurrentThread()) {
            throw new IllegalStateException("A write was started inside another. Use the handle of the first.");
        }
        long deadline = System.nanoTime() + patience.toNanos();
        awaitTurn(patience);
        try {
            while (!processes.hold() && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(1_000_000);
            }
            return write.apply(processes::release);
        } finally {
            processes.release();
            threads.unlock();
        }
    }

    private void awaitTurn(Duration patience) {
        // A thread that is being stopped may still write.
        boolean interrupted = Thread.interrupted();
        try {
            if (!threads.tryLock(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw RefusedException.unavailable(Outages.BUSY);
            }
        } catch (InterruptedException e) {
            interrupted = true;
            throw RefusedException.unavailable("The site is stopping.", e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() {
        processes.release();
    }
}
