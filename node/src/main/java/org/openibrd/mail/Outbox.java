package org.openibrd.mail;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.text.Tokens;

/**
 * The mail that waits to be sent, and the mail that has failed. A message is deleted once it has gone, since it may hold
 * a one-use link.
 */
public final class Outbox {
    /** How long staff can see a failed letter, and send it again. */
    public static final Duration FAILED_KEPT = Duration.ofDays(14);

    /** The topic of a commit that gives the sender something to do. */
    public static final String TOPIC = "mail_queue";

    private static final String LAST_SENT = "mail last sent";

    /**
     * What this site must see to. A letter that only its recipient's address delays or stops is left out.
     *
     * @param error why the oldest letter that has been tried did not go, or ""
     * @param refused the letters that were given up for their size or content
     */
    public record Backlog(long waiting, Optional<Instant> oldest, String error, long refused) {}

    /** The attempts are those in a row that ended in this kind of failure. */
    record Queued(String messageId, int attempts, String failure, Mail mail) {
        boolean lastFailedAs(Failure now) {
            return failure.equals(now.kind().name());
        }
    }

    private final Database database;
    private final InstantSource clock;
    private volatile Predicate<String> mayGo = messageId -> true;
    private volatile Consumer<String> finished = messageId -> {};

    public Outbox(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
    }

    /**
     * For letters that another site may send in this site's place. Call it before the sender starts.
     *
     * @param mayGo is asked with the message ID just before each attempt
     * @param finished is given the message ID of each letter that was sent, given up or discarded
     */
    public void track(Predicate<String> mayGo, Consumer<String> finished) {
        this.mayGo = mayGo;
        this.finished = finished;
    }

    public void queue(Mail mail) {
        database.update(handle -> queue(handle, mail));
    }

    /** Queues a message in the transaction of what it tells of, so that there is never one without the other. */
    public void queue(Handle transaction, Mail mail) {
        queue(transaction, mail, newMessageId());
    }

    /** The same, with the part of its Message-ID before the @. Many mail programs show two copies of one ID as one. */
    public void queue(Handle transaction, Mail mail, String messageId) {
        transaction.execute(
                """
                INSERT INTO mail_queue
                    (queued_at, next_at, attempts, error, recipient, subject, body, tag, attachment, message_id)
                VALUES (?, 0, 0, '', ?, ?, ?, ?, ?, ?)""",
                clock.millis(),
                mail.to(),
                mail.subject(),
                mail.body(),
                mail.tag(),
                mail.attachment().map(Path::toString).orElse(""),
                messageId);
        Commits.note(transaction, TOPIC);
    }

    /** The IDs of the waiting letters that start so. */
    public Set<String> waiting(Handle handle, String idPrefix) {
        return new HashSet<>(handle.select(
                        "SELECT message_id FROM mail_queue WHERE failed_at = 0 AND message_id LIKE ?", idPrefix + "%")
                .mapTo(String.class)
                .list());
    }

    /** Takes back a letter that waits. */
    public void withdraw(Handle transaction, String messageId) {
        transaction.execute("DELETE FROM mail_queue WHERE failed_at = 0 AND message_id = ?", messageId);
    }

    public Backlog backlog() {
        return database.read(handle -> handle.select("""
                        WITH ours AS (SELECT id, queued_at, error FROM mail_queue
                                      WHERE failed_at = 0 AND failure <> 'RECIPIENT_LATER')
                        SELECT count(*), coalesce(min(queued_at), 0),
                               coalesce((SELECT error FROM ours WHERE error <> '' ORDER BY id LIMIT 1), ''),
                               (SELECT count(*) FROM mail_queue WHERE failure = 'CONTENT')
                        FROM ours""")
                .map((row, context) -> new Backlog(
                        row.getLong(1),
                        row.getLong(1) == 0 ? Optional.empty() : Optional.of(Instant.ofEpochMilli(row.getLong(2))),
                        row.getString(3),
                        row.getLong(4)))
                .one());
    }

    /**
     * How many letters show that the server is not keeping up. A refused letter stops counting once the server has taken
     * a later one, so no number of refusals holds other mail back for good.
     */
    public long congestion() {
        return database.read(handle -> handle.select(
                        """
                        SELECT count(*) FROM mail_queue
                        WHERE failure IN ('', 'SERVER') OR (failure = 'SITE' AND queued_at > ?)""",
                        SiteState.get(handle, LAST_SENT).map(Long::parseLong).orElse(0L))
                .mapTo(long.class)
                .one());
    }

    public void forgetOldFailures() {
        String old = "FROM mail_queue WHERE failed_at BETWEEN 1 AND ?";
        long until = clock.millis() - FAILED_KEPT.toMillis();
        if (database.read(handle -> handle.select("SELECT count(*) " + old, until)
                        .mapTo(long.class)
                        .one())
                > 0) {
            database.update(handle -> handle.execute("DELETE " + old, until));
        }
    }

    boolean mayGo(String messageId) {
        return mayGo.test(messageId);
    }

    void finished(String messageId) {
        finished.accept(messageId);
    }

    static String newMessageId() {
        return Tokens.readable(5);
    }

    boolean isEmpty() {
        return database.pointRead("SELECT id FROM mail_queue WHERE failed_at = 0 LIMIT 1", row -> row.getLong(1))
                .isEmpty();
    }

    /** A retry further off than the longest wait was set by a clock that has since been put back. */
    List<Queued> due(Duration longestWait, int limit) {
        long now = clock.millis();
        return database.read(handle -> handle.select("""
                        SELECT * FROM mail_queue WHERE failed_at = 0 AND (next_at <= ? OR next_at > ?)
                        ORDER BY attempts, id LIMIT ?""", now, now + longestWait.toMillis(), limit)
                .map((row, context) -> new Queued(
                        row.getString("message_id"),
                        row.getInt("attempts"),
                        row.getString("failure"),
                        new Mail(
                                row.getString("recipient"),
                                row.getString("subject"),
                                row.getString("body"),
                                row.getString("tag"),
                                Optional.of(row.getString("attachment"))
                                        .filter(path -> !path.isEmpty())
                                        .map(Path::of))))
                .list());
    }

    void sent(Queued queued) {
        database.update(handle -> {
            withdraw(handle, queued.messageId());
            SiteState.put(handle, LAST_SENT, Long.toString(clock.millis()));
        });
    }

    void remove(Queued queued) {
        database.update(handle -> withdraw(handle, queued.messageId()));
    }

    /** Leaves the letter for a while, without an attempt. */
    void hold(Queued queued, Duration wait) {
        database.update(handle -> handle.execute(
                "UPDATE mail_queue SET next_at = ? WHERE message_id = ?",
                clock.millis() + wait.toMillis(),
                queued.messageId()));
    }

    void postpone(Queued queued, Duration wait, Failure failure) {
        note(queued, failure, clock.millis() + wait.toMillis(), 0);
    }

    void giveUp(Queued queued, Failure failure) {
        note(queued, failure, 0, clock.millis());
    }

    private void note(Queued queued, Failure failure, long nextAt, long failedAt) {
        database.update(handle -> handle.execute(
                """
                UPDATE mail_queue SET attempts = ?, next_at = ?, failed_at = ?, failure = ?, error = ?, reply = ?
                WHERE message_id = ?""",
                queued.lastFailedAs(failure) ? queued.attempts() + 1 : 1,
                nextAt,
                failedAt,
                failure.kind().name(),
                failure.reason(),
                failure.reply(),
                queued.messageId()));
    }
}
