package org.openibrd.db;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Tells, from memory, whether any process of the site has committed something on a topic. A topic is a type of object,
 * or the name of a table.
 *
 * <p>A transaction {@linkplain #note notes} its topics, and stores a new stamp for each as it commits. This process
 * knows its own commits at once. It learns of the others by reading the stamps: {@link PostgresWatch} reads them at each
 * notification and at each probe, and {@link #count} reads them itself if the last reading is too old. So nothing depends
 * on a notification arriving, and memory does not answer for long on behalf of a database that is down.
 *
 * <p>Any thread may call it.
 */
public final class Commits {
    /** Counts as every topic, for a write that replaces whole tables. */
    public static final String EVERYTHING = "*";

    /** The topics of each open transaction. Much code that writes has only the handle. */
    private static final Map<Handle, Set<String>> NOTED = new ConcurrentHashMap<>();

    private static final class Topic {
        final AtomicLong count = new AtomicLong();
        final AtomicInteger committing = new AtomicInteger();
        final List<Runnable> listeners = new CopyOnWriteArrayList<>();

        /** Others can read a commit before its own thread hears that it is done, so meanwhile no count repeats. */
        long read() {
            return committing.get() > 0 ? count.incrementAndGet() : count.get();
        }
    }

    private record Reading(long asked, CompletableFuture<Boolean> succeeded) {}

    private final @Nullable CommitStamps shared;
    private final long trustNanos;
    private final Map<String, Topic> topics = new ConcurrentHashMap<>();
    private final Topic everything = topic(EVERYTHING);
    private final Map<String, Long> knownStamps = new HashMap<>();
    private final AtomicReference<Reading> lastReading =
            new AtomicReference<>(new Reading(0, CompletableFuture.completedFuture(false)));
    private volatile long trustedUntil = System.nanoTime();

    /**
     * @param shared null if no other process can open the database
     * @param trust for how long a reading of the stamps is relied on
     */
    Commits(@Nullable CommitStamps shared, Duration trust) {
        this.shared = shared;
        trustNanos = trust.toNanos();
    }

    /** Says that this transaction changes something of the topic. A restore's transaction has no readers to tell. */
    public static void note(Handle transaction, String topic) {
        Set<String> noted = NOTED.get(transaction);
        if (noted != null) {
            noted.add(topic);
        }
    }

    /**
     * A number that is the same as before only if nothing of these topics has been committed since. Take it before
     * reading what it guards. It may also change for no reason.
     */
    public long count(String... names) {
        long now = System.nanoTime();
        if (shared != null && now - trustedUntil >= 0) {
            shareReading(shared, now);
        }
        long count = everything.read();
        for (String name : names) {
            count += topic(name).read();
        }
        return count;
    }

    /** Learns now of all that other processes have committed, for a decision that must not lag behind them at all. */
    public void refresh() {
        if (shared != null) {
            long asked = System.nanoTime();
            learn(shared.read(), asked);
        }
    }

    /**
     * Runs the listener, which must be quick, whenever this process learns of a commit on the topic. On SQLite it learns
     * of another process's commit only when a thread next asks for a {@link #count}.
     */
    public void onCommit(String topic, Runnable listener) {
        topic(topic).listeners.add(listener);
    }

    /** Runs the work in a transaction on this handle, and makes its topics known. */
    <T extends @Nullable Object> T transact(Handle handle, Function<Handle, T> work) {
        Set<String> noted = new TreeSet<>();
        Set<Topic> committing = new HashSet<>();
        long stamp = ThreadLocalRandom.current().nextLong();
        T result;
        NOTED.put(handle, noted);
        try {
            result = handle.inTransaction(transaction -> {
                T outcome = work.apply(transaction);
                if (shared != null && !noted.isEmpty()) {
                    shared.write(transaction, noted, stamp);
                }
                noted.forEach(name -> committing.add(topic(name)));
                committing.forEach(topic -> topic.committing.incrementAndGet());
                return outcome;
            });
        } finally {
            NOTED.remove(handle);
            // Also after a failure, since a commit whose answer was lost may have happened.
            noted.forEach(name -> topic(name).count.incrementAndGet());
            committing.forEach(topic -> topic.committing.decrementAndGet());
        }
        if (!noted.isEmpty()) {
            synchronized (knownStamps) {
                noted.forEach(name -> knownStamps.put(name, stamp));
            }
            tell(noted);
        }
        return result;
    }

    /** Takes in the stamps. They are as old as the {@link System#nanoTime} at which they were asked for. */
    void learn(Map<String, Long> stamps, long asked) {
        tell(countChanges(stamps, asked));
    }

    /**
     * Waits for a reading that is under way and young enough, or else makes one. If each caller made its own, a crowd
     * would queue for connections, and in that queue every reading would be too old before it arrived.
     */
    private void shareReading(CommitStamps stamps, long now) {
        Reading own = new Reading(now, new CompletableFuture<>());
        Reading reading = lastReading.updateAndGet(
                last -> !last.succeeded().isDone() && now - last.asked() < trustNanos ? last : own);
        if (reading.equals(own)) {
            try {
                Set<String> changed = countChanges(stamps.read(), now);
                // Before the listeners run, since they may ask for a count.
                own.succeeded().complete(true);
                tell(changed);
            } finally {
                own.succeeded().complete(false);
            }
        } else if (!reading.succeeded().join()) {
            // The failure may have been that thread's alone.
            refresh();
        }
    }

    private Set<String> countChanges(Map<String, Long> stamps, long asked) {
        Set<String> changed = new HashSet<>(stamps.keySet());
        synchronized (knownStamps) {
            changed.addAll(knownStamps.keySet());
            changed.removeIf(
                    name -> stamps.containsKey(name) && stamps.get(name).equals(knownStamps.get(name)));
            changed.forEach(name -> topic(name).count.incrementAndGet());
            knownStamps.clear();
            knownStamps.putAll(stamps);
            trustedUntil = asked + trustNanos;
        }
        return changed;
    }

    /** For a lost connection: the server that answers next may be a standby, which lacks commits that have been read. */
    void distrust() {
        trustedUntil = System.nanoTime();
        everything.count.incrementAndGet();
    }

    private void tell(Set<String> changed) {
        (changed.contains(EVERYTHING) ? topics.keySet() : changed)
                .forEach(name -> topic(name).listeners.forEach(Runnable::run));
    }

    private Topic topic(String name) {
        Topic known = topics.get(name);
        return known != null ? known : topics.computeIfAbsent(name, absent -> new Topic());
    }
}
