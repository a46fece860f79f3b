package org.openibrd.mail;

import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.journal.Journal;
import org.openibrd.text.RefusedException;

/** The letters in the {@link Outbox} that were tried and did not go, for staff. Nobody sees a letter's text. */
public final class UnsentLetters {
    public static final int PAGE = 50;

    /** The site tries the letter again by itself, unless it has given the letter up. */
    public record Letter(String id, Instant queuedAt, String to, String tag, Failure failure, boolean givenUp) {}

    private final Database database;
    private final InstantSource clock;
    private final Journal journal;
    private final Outbox outbox;

    public UnsentLetters(Database database, InstantSource clock, Journal journal, Outbox outbox) {
        this.database = database;
        this.clock = clock;
        this.journal = journal;
        this.outbox = outbox;
    }

    public long count(Actor actor) {
        actor.require(Permission.MANAGE_MAIL);
        return database.read(handle -> handle.select("SELECT count(*) FROM mail_queue WHERE failure <> ''")
                .mapTo(long.class)
                .one());
    }

    /** Those that raise the alarm come first, and then the newest. Pages count from 1. */
    public List<Letter> page(Actor actor, int page) {
        actor.require(Permission.MANAGE_MAIL);
        return database.read(handle -> handle.select("""
                        SELECT message_id, queued_at, recipient, tag, failure, error, reply, failed_at FROM mail_queue
                        WHERE failure <> '' ORDER BY failure LIKE 'RECIPIENT%', id DESC LIMIT ? OFFSET ?""", PAGE, PAGE * (page - 1L))
                .map((row, context) -> new Letter(
                        row.getString(1),
                        Instant.ofEpochMilli(row.getLong(2)),
                        row.getString(3),
                        row.getString(4),
                        new Failure(Failure.Kind.valueOf(row.getString(5)), row.getString(6), row.getString(7)),
                        row.getLong(8) > 0))
                .list());
    }

    public void sendAgain(Actor actor, String id) {
        actor.require(Permission.MANAGE_MAIL);
        database.update(handle -> {
            requireOne(handle.execute("UPDATE mail_queue SET next_at = 0 WHERE message_id = ?", checked(id)));
            revive(handle, id);
            Commits.note(handle, Outbox.TOPIC);
        });
        journal.access(actor.name(), actor.address(), "sent a letter again");
    }

    /** Ends the wait of each letter that the site would try again later, and returns how many there are. */
    public int tryAllNow(Actor actor) {
        actor.require(Permission.MANAGE_MAIL);
        return database.write(
                handle -> handle.execute("UPDATE mail_queue SET next_at = 0 WHERE failure <> '' AND failed_at = 0"));
    }

    public void discard(Actor actor, String id) {
        actor.require(Permission.MANAGE_MAIL);
        outbox.finished(checked(id));
        database.update(handle -> handle.execute("DELETE FROM mail_queue WHERE message_id = ?", id));
        journal.access(actor.name(), actor.address(), "discarded a letter");
    }

    /** A letter that was given up is finished under its old ID, so it goes as a new letter. */
    private void revive(Handle transaction, String id) {
        transaction.execute("""
                UPDATE mail_queue
                SET message_id = ?, queued_at = ?, failed_at = 0, attempts = 0, failure = '', error = '', reply = ''
                WHERE message_id = ? AND failed_at > 0""", Outbox.newMessageId(), clock.millis(), id);
    }

    private static String checked(String id) {
        requireOne(id.matches("[\\w.-]{1,200}") ? 1 : 0);
        return id;
    }

    private static void requireOne(int found) {
        if (found == 0) {
            throw RefusedException.notFound("That letter is no longer in the queue. It was sent or discarded.");
        }
    }
}
