package org.openibrd.accounts;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts failed sign-ins in a row, by user name or hex ID (D.001 4.2.2). The count is this site's own. A user's
 * lock-out ends by itself, and each of the user's {@link KnownBrowsers} is counted apart, so that nobody can keep a rescue
 * centre out. An owner's lock-out stays until it is lifted, which owners can do for themselves.
 *
 * <p>Thread-safe. The database adds to a count atomically, so no failure is lost between processes. Tries are
 * serialised within a process only: each further process of a site can let one more try pass the limit.
 */
public final class Lockouts {
    public static final int LIMIT = 10;

    /** How long a user stays locked out. Tries meanwhile do not lengthen it. */
    public static final Duration LENGTH = Duration.ofMinutes(15);

    /** Starts the subject for a name that nobody has. Such names lock as real ones do, and so look the same. */
    public static final String UNKNOWN = "?";

    private static final Logger LOG = LoggerFactory.getLogger(Lockouts.class);

    /** A hex ID, or a claim's key. No user name has either form. */
    private static final Pattern OWNER = Pattern.compile("[0-9a-f]{15}|.*/.*");

    private record Count(String subject, int failures, long lastAt) {}

    private final Database database;
    private final InstantSource clock;
    private final List<ReentrantLock> locks =
            Stream.generate(ReentrantLock::new).limit(256).toList();

    public Lockouts(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
    }

    public int failures(String subject) {
        return count(subject)
                .filter(count -> !hasEnded(count))
                .map(Count::failures)
                .orElse(0);
    }

    public boolean isLocked(String subject) {
        return failures(subject) >= LIMIT;
    }

    /** Runs a process's tries at one subject one after another, so that many at once cannot pass the limit. */
    public <T> T oneAtATime(String subject, Supplier<T> attempt) {
        ReentrantLock lock = locks.get(Math.floorMod(key(subject).hashCode(), locks.size()));
        lock.lock();
        try {
            return attempt.get();
        } finally {
            lock.unlock();
        }
    }

    /** Drops the counts for unknown names once they have been idle for a month. */
    public void forgetUnknown() {
        long limit = clock.instant().minus(Duration.ofDays(30)).toEpochMilli();
        tryToWrite(handle -> handle.execute(
                "DELETE FROM sign_in_failure WHERE subject LIKE ? AND last_at < ?", UNKNOWN + "%", limit));
    }

    public void fail(String subject) {
        if (count(subject).filter(this::hasEnded).isPresent()) {
            forget(subject);
        }
        tryToWrite(handle -> handle.execute("""
                INSERT INTO sign_in_failure (subject, failures, last_at) VALUES (?, 1, ?)
                ON CONFLICT (subject) DO UPDATE SET failures = sign_in_failure.failures + 1, last_at = excluded.last_at""", key(subject), clock.millis()));
    }

    /** Forgets the subject's failures, and those of its known browsers. */
    public void clear(String subject) {
        forget(subject);
        database.pointRead(
                        "SELECT subject FROM sign_in_failure WHERE subject > ? AND subject < ?",
                        row -> row.getString(1),
                        key(subject) + "#",
                        key(subject) + "$")
                .forEach(this::forget);
    }

    /** The real subjects that are locked, in any browser or in one, in lower case. */
    public List<String> locked() {
        List<Count> counts = database.read(handle -> handle.select("""
                        SELECT subject, failures, last_at FROM sign_in_failure
                        WHERE failures >= ? AND subject NOT LIKE ? ORDER BY last_at DESC LIMIT 1000""", LIMIT, UNKNOWN + "%")
                .map((row, context) -> new Count(row.getString(1), row.getInt(2), row.getLong(3)))
                .list());
        return counts.stream()
                .filter(count -> !hasEnded(count))
                .map(count -> count.subject().replaceFirst("#.*", ""))
                .distinct()
                .toList();
    }

    /** The subject for one account in one of its known browsers. */
    static String subject(KnownBrowsers.Known known) {
        return known.account().name() + "#" + known.browser();
    }

    private Optional<Count> count(String subject) {
        return database
                .pointRead(
                        "SELECT subject, failures, last_at FROM sign_in_failure WHERE subject = ?",
                        row -> new Count(row.getString(1), row.getInt(2), row.getLong(3)),
                        key(subject))
                .stream()
                .findFirst();
    }

    /** Also if the clock has been set back, which would otherwise lengthen it. */
    private boolean hasEnded(Count count) {
        return count.failures() >= LIMIT
                && !OWNER.matcher(count.subject()).matches()
                && Math.abs(clock.millis() - count.lastAt()) >= LENGTH.toMillis();
    }

    private void forget(String subject) {
        if (count(subject).isPresent()) {
            tryToWrite(handle -> handle.execute("DELETE FROM sign_in_failure WHERE subject = ?", key(subject)));
        }
    }

    /** A full disk must not keep a rescue coordinator from signing in. */
    private void tryToWrite(Consumer<Handle> write) {
        try {
            database.update(write);
        } catch (RefusedException e) {
            LOG.warn("The count of failed sign-ins could not be written: {}", e.getMessage());
        }
    }

    private static String key(String subject) {
        return PlainText.line(subject, 100).strip().toLowerCase(Locale.ROOT);
    }
}
