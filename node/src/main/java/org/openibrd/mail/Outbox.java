package org.openibrd.mail;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;

/** The mail that waits to be sent. A message is deleted once it has gone, since it may hold a one-use link. */
public final class Outbox {
    /**
     * How the queue stands. The error is that of the oldest message's last attempt, or "". A message whose recipient
     * is put off is no fault of this site's, and is left out.
     */
    public record Backlog(long waiting, Optional<Instant> oldest, String error) {}

    /** The attempts are those in a row that ended in this error. */
    record Queued(long id, Instant at, int attempts, String error, Mail mail) {}

    private final Database database;
    private final InstantSource clock;

    public Outbox(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Queues a message in the transaction of what it tells of, so that there is never one without the other. */
    public void queue(Handle transaction, Mail mail) {
        transaction.execute(
                """
                INSERT INTO mail_queue (queued_at, next_at, attempts, error, recipient, subject, body, tag, attachment)
                VALUES (?, 0, 0, '', ?, ?, ?, ?, ?)""",
                clock.millis(),
                mail.to(),
                mail.subject(),
                mail.body(),
                mail.tag(),
                mail.attachment().map(Path::toString).orElse(""));
    }

    public void queue(Mail mail) {
        database.update(handle -> queue(handle, mail));
    }

    public Backlog backlog() {
        return database.read(handle -> handle.select(
                        "SELECT count(*) OVER (), queued_at, error FROM mail_queue WHERE error <> ? ORDER BY id LIMIT 1",
                        MailServer.PUT_OFF)
                .map((row, context) -> new Backlog(
                        row.getLong(1), Optional.of(Instant.ofEpochMilli(row.getLong(2))), row.getString(3)))
                .findOne()
                .orElse(new Backlog(0, Optional.empty(), "")));
    }

    /** A retry further off than the longest wait was set by a clock that has since been put back. */
    List<Queued> due(Duration longestWait, int limit) {
        long now = clock.millis();
        return database.read(handle -> handle.select("""
                        SELECT id, queued_at, attempts, recipient, subject, body, tag, attachment, error FROM mail_queue
                        WHERE next_at <= ? OR next_at > ? ORDER BY attempts, id LIMIT ?""", now, now + longestWait.toMillis(), limit)
                .map((row, context) -> new Queued(
                        row.getLong(1),
                        Instant.ofEpochMilli(row.getLong(2)),
                        row.getInt(3),
                        row.getString(9),
                        new Mail(
                                row.getString(4),
                                row.getString(5),
                                row.getString(6),
                                row.getString(7),
                                Optional.of(row.getString(8))
                                        .filter(path -> !path.isEmpty())
                                        .map(Path::of))))
                .list());
    }

    void remove(Queued queued) {
        database.update(handle -> handle.execute("DELETE FROM mail_queue WHERE id = ?", queued.id()));
    }

    void postpone(Queued queued, Duration wait, String error) {
        database.update(handle -> handle.execute(
                "UPDATE mail_queue SET attempts = ?, next_at = ?, error = ? WHERE id = ?",
                error.equals(queued.error()) ? queued.attempts() + 1 : 1,
                clock.millis() + wait.toMillis(),
                error,
                queued.id()));
    }
}
