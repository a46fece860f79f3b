package org.openibrd.db;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;

/** Lets a part of a transaction fail by itself. An {@linkplain Outages#isOutage outage} is always thrown. */
public final class Savepoints {
    private Savepoints() {}

    /** Returns the work's failure, if it fails. All that the work wrote is then undone. */
    public static Optional<RuntimeException> attempt(Handle transaction, Runnable work) {
        Optional<RuntimeException> failure = Optional.empty();
        transaction.execute("SAVEPOINT attempt");
        try {
            work.run();
        } catch (RuntimeException e) {
            if (Outages.isOutage(e)) {
                throw e;
            }
            transaction.execute("ROLLBACK TO SAVEPOINT attempt");
            failure = Optional.of(e);
        }
        transaction.execute("RELEASE SAVEPOINT attempt");
        return failure;
    }

    /** Does the work for all items at once, or else for each half in the same way. A bad item thus holds up no other. */
    public static <T> void bisect(
            Handle transaction, List<T> items, Consumer<List<T>> work, BiConsumer<T, RuntimeException> failed) {
        if (items.isEmpty()) {
            return;
        }
        attempt(transaction, () -> work.accept(items)).ifPresent(failure -> {
            if (items.size() == 1) {
                failed.accept(items.getFirst(), failure);
            } else {
                int half = items.size() / 2;
                bisect(transaction, items.subList(0, half), work, failed);
                bisect(transaction, items.subList(half, items.size()), work, failed);
            }
        });
    }
}
