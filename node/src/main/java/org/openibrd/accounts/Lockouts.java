package org.openibrd.accounts;

import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.text.PlainText;
import org.openibrd.text.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts failed sign-ins in a row, by user name or hex ID (D.001 4.2.2). The count is this site's own, so that nobody
 * can lock a rescue centre out of every site.
 */
public final class Lockouts {
    public static final int LIMIT = 10;

    private static final Logger LOG = LoggerFactory.getLogger(Lockouts.class);

    private final Database database;
    private final InstantSource clock;

    public Lockouts(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
    }

    public int failures(String subject) {
        return database.read(
                handle -> handle.select("SELECT failures FROM sign_in_failure WHERE subject = ?", key(subject))
                        .mapTo(int.class)
                        .findOne()
                        .orElse(0));
    }

    public boolean isLocked(String subject) {
        return failures(subject) >= LIMIT;
    }

    public void fail(String subject) {
        tryToWrite(handle -> handle.execute("""
                INSERT INTO sign_in_failure (subject, failures, last_at) VALUES (?, 1, ?)
                ON CONFLICT (subject) DO UPDATE SET failures = sign_in_failure.failures + 1, last_at = excluded.last_at""", key(subject), clock.millis()));
    }

    public void clear(String subject) {
        if (failures(subject) > 0) {
            tryToWrite(handle -> handle.execute("DELETE FROM sign_in_failure WHERE subject = ?", key(subject)));
        }
    }

    /** The subjects that are locked, in lower case. */
    public List<String> locked() {
        return database.read(handle -> handle.select(
                        "SELECT subject FROM sign_in_failure WHERE failures >= ? ORDER BY last_at DESC LIMIT 1000",
                        LIMIT)
                .mapTo(String.class)
                .list());
    }

    /** A full disk must not keep a rescue coordinator from signing in. */
    private void tryToWrite(Consumer<Handle> write) {
        try {
            database.update(write);
        } catch (Refusal e) {
            LOG.warn("The count of failed sign-ins could not be written: {}", e.getMessage());
        }
    }

    private static String key(String subject) {
        return PlainText.line(subject, 100).strip().toLowerCase(Locale.ROOT);
    }
}
