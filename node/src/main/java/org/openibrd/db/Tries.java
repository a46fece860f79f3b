package org.openibrd.db;

import java.time.Duration;
import org.jdbi.v3.core.Handle;

/** Counts what may happen only so often in a period, such as guesses and letters. Each site counts for itself. */
public final class Tries {
    private Tries() {}

    /** Counts one in the caller's transaction. False if the limit for this period was reached already. */
    public static boolean count(Handle handle, String subject, int limit, Duration period, long now) {
        handle.execute("DELETE FROM secret_try WHERE ends_at <= ?", now);
        String sql = """
                INSERT INTO secret_try (subject, tries, ends_at) VALUES (?, 1, ?)
                ON CONFLICT (subject) DO UPDATE SET tries = secret_try.tries + 1 WHERE secret_try.tries < ?""";
        return handle.execute(sql, subject, now + period.toMillis(), limit) == 1;
    }
}
