package org.openibrd.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * Sign-in sessions. They are in the database, so that all of a site's processes share them. When the database cannot be
 * written they are held in memory instead, because a full disk must not keep a rescuer from signing in.
 *
 * <p>Thread-safe. A session that is held in memory is known to this process alone, and ends with it. A sign-out that
 * could not be written likewise holds only in this process.
 */
public final class Sessions {
    public static final Duration IDLE = Duration.ofMinutes(30);

    private static final Duration LONGEST = Duration.ofHours(12);

    /** Noting every request would make each page wait for the disk. */
    private static final Duration NOTE_EVERY = Duration.ofMinutes(1);

    /**
     * One sign-in.
     *
     * @param subject whose it is
     * @param passwordVersion a digest of the password that opened it; its column is {@code seal}
     * @param accepted whether the disclaimer has been accepted in it
     * @param started empty if an earlier release opened it
     * @param rotation {@link SignOutOnRotation#last} when it was opened
     */
    public record Session(
            String subject,
            String passwordVersion,
            boolean accepted,
            Instant lastSeen,
            Optional<Instant> started,
            String rotation) {
        Session withSubject(String other) {
            return new Session(other, passwordVersion, accepted, lastSeen, started, rotation);
        }
    }

    /**
     * A session as its user sees it in a list.
     *
     * @param id the digest of its token, which opens nothing
     * @param address "" if an earlier release opened it
     */
    public record Listed(String id, String address, Session session) {
        public boolean hasToken(String token) {
            return id.equals(Tokens.sha256(token));
        }
    }

    private final Database database;
    private final InstantSource clock;
    private final Cache<String, Session> unwritten =
            Caffeine.newBuilder().maximumSize(10_000).build();

    public Sessions(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Returns the token for the cookie. */
    public String open(String subject, String passwordVersion, String address) {
        String token = Tokens.random();
        Instant now = clock.instant();
        Session session =
                new Session(subject, passwordVersion, false, now, Optional.of(now), SignOutOnRotation.last(database));
        write(
                Tokens.sha256(token),
                session,
                handle -> handle.execute(
                        """
                        INSERT INTO session (digest, subject, seal, accepted, last_seen, started, address, rotation)
                        VALUES (?, ?, ?, 0, ?, ?, ?, ?)""",
                        Tokens.sha256(token),
                        subject,
                        passwordVersion,
                        now.toEpochMilli(),
                        now.toEpochMilli(),
                        address,
                        session.rotation()));
        return token;
    }

    /** The session, unless it has been idle for too long. Using it keeps it open. */
    public Optional<Session> use(String token) {
        Instant now = clock.instant();
        Optional<Session> found = peek(token);
        found.filter(session -> session.lastSeen().plus(NOTE_EVERY).isBefore(now))
                .ifPresent(session -> note(token, session, session.accepted()));
        return found;
    }

    /** As {@link #use}, but it does not keep the session open. */
    Optional<Session> peek(String token) {
        return find(token).filter(session -> session.lastSeen().plus(IDLE).isAfter(clock.instant()));
    }

    /** True once it is too old, or the federation's secret has been replaced. A rescuer's session never is. */
    boolean isOutdated(Session session, Actor actor) {
        return !actor.can(Permission.STAY_SIGNED_IN)
                && (session.started()
                                .filter(at -> !at.plus(LONGEST).isAfter(clock.instant()))
                                .isPresent()
                        || !session.rotation().equals(SignOutOnRotation.last(database)));
    }

    /** The stored sessions of one subject that are still good, the latest first. */
    List<Listed> of(String subject, String passwordVersion, Actor actor) {
        String sql = """
                SELECT subject, seal, accepted, last_seen, started, rotation, digest, address FROM session
                WHERE subject = ? AND seal = ? AND last_seen > ? ORDER BY started DESC, digest""";
        long since = clock.instant().minus(IDLE).toEpochMilli();
        return database
                .read(handle -> handle.select(sql, subject, passwordVersion, since)
                        .map((row, context) -> new Listed(row.getString(7), row.getString(8), read(row)))
                        .list())
                .stream()
                .filter(listed -> !isOutdated(listed.session(), actor))
                .toList();
    }

    public void accept(String token) {
        use(token).ifPresent(session -> note(token, session, true));
    }

    public void close(String token) {
        closeListed(Tokens.sha256(token));
    }

    void closeListed(String digest) {
        Session ended = new Session("", "", false, Instant.EPOCH, Optional.empty(), "");
        unwritten.invalidate(digest);
        write(digest, ended, handle -> handle.execute("DELETE FROM session WHERE digest = ?", digest));
    }

    /** Deletes the sessions that have been idle for too long, and returns their subjects. */
    public List<String> expire() {
        long limit = clock.instant().minus(IDLE).toEpochMilli();
        return database.write(
                handle -> handle.select("DELETE FROM session WHERE last_seen < ? RETURNING subject", limit)
                        .mapTo(String.class)
                        .list());
    }

    private Optional<Session> find(String token) {
        String digest = Tokens.sha256(token);
        return Optional.ofNullable(unwritten.getIfPresent(digest))
                .or(() -> database
                        .pointRead(
                                "SELECT subject, seal, accepted, last_seen, started, rotation FROM session WHERE digest = ?",
                                Sessions::read,
                                digest)
                        .stream()
                        .findFirst());
    }

    private static Session read(ResultSet row) throws SQLException {
        return new Session(
                row.getString(1),
                row.getString(2),
                row.getInt(3) != 0,
                Instant.ofEpochMilli(row.getLong(4)),
                Optional.of(row.getLong(5)).filter(at -> at > 0).map(Instant::ofEpochMilli),
                row.getString(6));
    }

    private void note(String token, Session before, boolean accepted) {
        Session session = new Session(
                before.subject(),
                before.passwordVersion(),
                accepted,
                clock.instant(),
                before.started(),
                before.rotation());
        write(
                Tokens.sha256(token),
                session,
                handle -> handle.execute(
                        "UPDATE session SET accepted = ?, last_seen = ? WHERE digest = ?",
                        accepted ? 1 : 0,
                        session.lastSeen().toEpochMilli(),
                        Tokens.sha256(token)));
    }

    private void write(String digest, Session session, Consumer<Handle> sql) {
        if (unwritten.asMap().replace(digest, session) == null) {
            try {
                database.updateUnlessBusy(sql);
            } catch (RefusedException cannotWrite) {
                unwritten.put(digest, session);
            }
        }
    }
}
