package org.openibrd.accounts;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.openibrd.db.Database;
import org.openibrd.text.RefusedException;

/**
 * Counts the wrong codes in a row for each second factor, at this site. Neither a right password nor an unlocking clears
 * the count, since whoever guesses at codes has the password.
 *
 * <p>The caller runs one factor's tries one at a time. A count that cannot be written is held in memory: six digits must
 * not be open to guessing while a disk is full.
 */
final class CodeFailures {
    /** After each so many, there is a pause. */
    private static final int BEFORE_PAUSE = 10;

    private static final Duration PAUSE = Duration.ofMinutes(15);
    /** The limit of NIST SP 800-63B. After it, only a recovery code opens the account here. */
    private static final int MOST = 100;

    private record Count(int failures, long lastAt) {}

    private final Database database;
    private final InstantSource clock;
    private final Map<String, Count> unwritten = new ConcurrentHashMap<>();

    CodeFailures(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
    }

    boolean isLocked(String factor) {
        Count count = count(factor);
        return count.failures() >= MOST
                || (count.failures() > 0
                        && count.failures() % BEFORE_PAUSE == 0
                        && Math.abs(clock.millis() - count.lastAt()) < PAUSE.toMillis());
    }

    void add(String factor) {
        set(factor, new Count(count(factor).failures() + 1, clock.millis()));
    }

    void clear(String factor) {
        if (count(factor).failures() > 0) {
            set(factor, new Count(0, clock.millis()));
        }
    }

    private void set(String factor, Count count) {
        try {
            database.updateUnlessBusy(handle -> handle.execute("""
                    INSERT INTO code_failure (factor, failures, last_at) VALUES (?, ?, ?)
                    ON CONFLICT (factor) DO UPDATE SET failures = excluded.failures, last_at = excluded.last_at""", factor, count.failures(), count.lastAt()));
            unwritten.remove(factor);
        } catch (RefusedException cannotWrite) {
            unwritten.put(factor, count);
        }
    }

    private Count count(String factor) {
        return Optional.ofNullable(unwritten.get(factor))
                .or(() -> database
                        .pointRead(
                                "SELECT failures, last_at FROM code_failure WHERE factor = ?",
                                row -> new Count(row.getInt(1), row.getLong(2)),
                                factor)
                        .stream()
                        .findFirst())
                .orElse(new Count(0, 0));
    }
}
