package org.openibrd.notices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;

/**
 * Posts CAP alerts to {@code notices.cap-url}, in the order of their release, until each is accepted.
 *
 * <p>One thread of the site calls {@link #round}. Delivery is at least once: an alert is removed only after the
 * receiver has accepted it, so a crash between the two posts it again.
 */
public final class CapPosts {
    private static final Duration IDLE = Duration.ofSeconds(1);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);
    private static final int TIMEOUT_MILLIS = 20_000;

    /** An alert that waits, and why its last attempt failed. */
    public record Waiting(long id, String number, String body, int attempts, String error) {}

    private final Database database;
    private final Journal journal;
    private final String address;

    public CapPosts(Database database, Journal journal, String address) {
        this.database = database;
        this.journal = journal;
        this.address = address;
    }

    void queue(Handle transaction, String number, String alert) {
        if (!address.isEmpty()) {
            transaction.execute(
                    "INSERT INTO notice_post (number, body, attempts, error) VALUES (?, ?, 0, '')", number, alert);
        }
    }

    /** One that keeps failing goes behind the others, so that an alert which the receiver refuses blocks none. */
    public Optional<Waiting> next() {
        return database.read(handle -> handle.select(
                        "SELECT id, number, body, attempts, error FROM notice_post ORDER BY attempts / 5, id LIMIT 1")
                .map((row, context) -> new Waiting(
                        row.getLong(1), row.getString(2), row.getString(3), row.getInt(4), row.getString(5)))
                .findOne());
    }

    /** Tries the next alert, and returns how long to rest. */
    public Duration round() {
        Optional<Waiting> next = address.isEmpty() ? Optional.empty() : next();
        if (next.isEmpty()) {
            return IDLE;
        }
        Waiting alert = next.get();
        long start = System.nanoTime();
        String error = post(alert.body());
        journal.add(
                Entry.Kind.MAIL,
                "CAP " + alert.number(),
                "",
                error.isEmpty() ? "sent" : "postponed",
                error,
                1,
                Duration.ofNanos(System.nanoTime() - start));
        if (error.isEmpty()) {
            database.update(handle -> handle.execute("DELETE FROM notice_post WHERE id = ?", alert.id()));
            return Duration.ZERO;
        }
        database.update(handle -> handle.execute(
                "UPDATE notice_post SET attempts = attempts + 1, error = ? WHERE id = ?", error, alert.id()));
        return Collections.min(List.of(IDLE.multipliedBy(1L << Math.min(alert.attempts(), 10)), LONGEST_WAIT));
    }

    /** Returns what went wrong, or "". It never repeats the address, which may hold a key. */
    private String post(String alert) {
        try {
            HttpURLConnection call =
                    (HttpURLConnection) URI.create(address).toURL().openConnection();
            call.setConnectTimeout(TIMEOUT_MILLIS);
            call.setReadTimeout(TIMEOUT_MILLIS);
            call.setInstanceFollowRedirects(false);
            call.setDoOutput(true);
            call.setRequestProperty("Content-Type", "application/cap+xml; charset=utf-8");
            try (OutputStream body = call.getOutputStream()) {
                body.write(alert.getBytes(UTF_8));
            }
            int status = call.getResponseCode();
            call.disconnect();
            return status / 100 == 2 ? "" : "The receiver answered with HTTP status " + status + ".";
        } catch (IOException | IllegalArgumentException e) {
            return "The receiver cannot be reached. Check notices.cap-url.";
        }
    }
}
