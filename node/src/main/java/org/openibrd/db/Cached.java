package org.openibrd.db;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is read from the database, and read again only after a {@linkplain Commits commit} on one of its topics.
 * Any thread may call it and share the value, and none waits for another's reading.
 */
public final class Cached<T> {
    private record Reading<T>(long count, T value) {}

    private final Commits commits;
    private final Supplier<T> read;
    private final String[] topics;
    private volatile @Nullable Reading<T> last;

    public Cached(Commits commits, Supplier<T> read, String... topics) {
        this.commits = commits;
        this.read = read;
        this.topics = topics.clone();
    }

    public T get() {
        long count = commits.count(topics);
        Reading<T> reading = last;
        if (reading == null || reading.count() != count) {
            reading = new Reading<>(count, read.get());
            last = reading;
        }
        return reading.value();
    }
}
