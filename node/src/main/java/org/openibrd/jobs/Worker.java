package org.openibrd.jobs;

import java.time.Duration;
import java.util.function.Supplier;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.db.JobLock;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A named thread that repeats one step until it is closed. A failed step is logged and tried again.
 *
 * <p>Steps never overlap. Any thread may wake, stop or close a worker. A wake during a step is not lost: the next step
 * follows without a rest. A step is never interrupted, so a slow one may outlast {@link #close}.
 */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(3);
    private static final Duration LOCK_RETRY = Duration.ofSeconds(2);

    private final Signal wake = new Signal();
    private final Thread thread;
    private volatile boolean stopped;

    private Worker(String name, Supplier<Duration> step, Runnable last) {
        thread = Thread.ofPlatform().name(name).daemon().unstarted(() -> {
            try {
                repeat(name, step);
            } finally {
                last.run();
            }
        });
    }

    /** Starts a worker. The step returns how long to rest before the next, unless woken. */
    public static Worker start(String name, Supplier<Duration> step) {
        return new Worker(name, step, () -> {}).started();
    }

    /** Starts a worker that runs in only one process of the site at a time. Another takes over if that one dies. */
    public static Worker startAlone(Database database, String name, Supplier<Duration> step) {
        JobLock lock = database.lock(name);
        return new Worker(name, () -> lock.hold() ? step.get() : LOCK_RETRY, lock::release).started();
    }

    /** Has the worker woken by each commit on these topics, whichever process makes it. */
    public Worker wokenBy(Commits commits, String... topics) {
        for (String topic : topics) {
            commits.onCommit(topic, wake::raise);
        }
        // A commit may have come since the first step began.
        wake.raise();
        return this;
    }

    public void wake() {
        wake.raise();
    }

    /** Lets the step in hand be the last, without waiting for it. */
    public void stop() {
        stopped = true;
        wake.raise();
    }

    /** Stops, and gives the step in hand a few seconds to end. */
    @Override
    public void close() {
        stop();
        try {
            thread.join(5_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Worker started() {
        thread.start();
        return this;
    }

    private void repeat(String name, Supplier<Duration> step) {
        String lastFailure = "";
        for (long seen = wake.count(); !stopped; seen = wake.count()) {
            Duration rest = AFTER_FAILURE;
            try {
                rest = step.get();
                lastFailure = "";
            } catch (RuntimeException e) {
                // An outage is logged once, not every few seconds for as long as it lasts.
                if (!stopped && !e.toString().equals(lastFailure)) {
                    LOG.warn(
                            "{} failed and will try again: {}",
                            name,
                            e.getMessage(),
                            e instanceof RefusedException ? null : e);
                }
                lastFailure = e.toString();
            }
            wake.await(seen, rest);
        }
    }
}
