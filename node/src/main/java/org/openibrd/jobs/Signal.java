package org.openibrd.jobs;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets threads wait for "something happened since I last looked" without missing an event.
 *
 * <p>Thread-safe. A raise between {@link #count} and {@link #await} ends the wait at once. Every waiter wakes, and
 * sees what the raising thread wrote before it raised. A signal does not reach other processes.
 */
public final class Signal {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition raised = lock.newCondition();
    private final AtomicLong count = new AtomicLong();

    /** Read this before looking at the state, and give it to {@link #await} after. */
    public long count() {
        return count.get();
    }

    public void raise() {
        lock.lock();
        try {
            count.incrementAndGet();
            raised.signalAll();
        } finally {
            lock.unlock();
        }
    }

    /** Returns when the signal has been raised since {@code seen}, the time is up, or the thread is interrupted. */
    public void await(long seen, Duration limit) {
        lock.lock();
        try {
            long left = limit.toNanos();
            while (count.get() == seen && left > 0) {
                left = raised.awaitNanos(left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            lock.unlock();
        }
    }
}
