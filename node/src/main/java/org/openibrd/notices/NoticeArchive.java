package org.openibrd.notices;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.ledger.State;
import org.openibrd.text.Fold;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/** The released notices of every site, for reading. Those of a kind that is not public are for users with accounts. */
public final class NoticeArchive {
    public static final int PAGE = 25;

    private static final ObjectQueries.Join NOTICES = new ObjectQueries.Join("notice n", "n.object_id");
    private static final String NEWEST_FIRST = " ORDER BY n.released_at DESC, n.serial DESC, n.key DESC";
    private static final String NOT_FOLLOWED = "NOT EXISTS (SELECT 1 FROM notice later WHERE later.follows = n.key)";

    /** A fresh notice on a subject gives its present state, so "down" does not stay up beside "back in service". */
    private static final String NOT_OVERTAKEN = """
            NOT EXISTS (SELECT 1 FROM notice fresh
                        WHERE fresh.kind = n.kind AND fresh.subject = n.subject AND fresh.follows = ''
                          AND (fresh.released_at, fresh.serial) > (n.released_at, n.serial))""";

    private static final String SHOWING =
            "WHERE n.banner_until > CAST(? AS BIGINT) AND n.is_public >= CAST(? AS INTEGER) AND " + NOT_FOLLOWED
                    + " AND " + NOT_OVERTAKEN + NEWEST_FIRST + " LIMIT 3";

    public record Found(long total, List<Notice> notices) {}

    private final Database database;
    private final InstantSource clock;

    public NoticeArchive(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
    }

    public Notice get(Actor actor, String key) {
        return database.read(handle -> find(handle, key))
                .filter(notice -> notice.open() || actor.can(Permission.READ_STAFF_NOTICES))
                .orElseThrow(() -> RefusedException.notFound(
                        "There is no such notice, or it is only for users who are signed in."));
    }

    /** Notices that hold each of the words, in any case or script, newest first. Pages count from 1. */
    public Found search(Actor actor, String words, int page) {
        StringBuilder where = new StringBuilder("WHERE n.is_public >= ?");
        List<Object> arguments = new ArrayList<>(List.of(leastOpen(actor)));
        Stream.of(words.split("\\s+"))
                .map(Fold::compact)
                .filter(word -> !word.isEmpty())
                .limit(20)
                .forEach(word -> {
                    where.append(" AND n.words LIKE ?");
                    arguments.add("%" + word + "%");
                });
        long skipped = (long) PAGE * (Math.max(1, page) - 1);
        return database.read(handle -> new Found(
                handle.select("SELECT count(*) FROM notice n " + where, arguments.toArray())
                        .mapTo(long.class)
                        .one(),
                list(handle, where + NEWEST_FIRST + " LIMIT " + PAGE + " OFFSET " + skipped, arguments.toArray())));
    }

    /** Those that update or cancel this one: several, if sites that were cut off each released one. */
    public List<Notice> following(Actor actor, Notice notice) {
        return database.read(handle -> list(
                handle, "WHERE n.follows = ? AND n.is_public >= ?" + NEWEST_FIRST, notice.key(), leastOpen(actor)));
    }

    /** The notices whose banners are up: not yet over, and neither updated, cancelled nor overtaken. */
    public List<Notice> showing(Actor actor) {
        if (actor instanceof Actor.Visitor) {
            return List.of();
        }
        // A point read, since the page of a look-up has banners too and must not queue behind searches.
        return notices(
                NOTICES.pointRead(database, SHOWING, String.valueOf(clock.millis()), String.valueOf(leastOpen(actor))));
    }

    /** The subjects of a kind's latest notices, as they were last written. */
    public List<String> subjects(String kind) {
        Set<String> seen = new HashSet<>();
        return database.read(handle -> list(handle, "WHERE n.kind = ?" + NEWEST_FIRST + " LIMIT 200", kind)).stream()
                .map(Notice::subject)
                .filter(subject -> seen.add(Fold.compact(subject)))
                .toList();
    }

    static Optional<Notice> find(Handle handle, String key) {
        return list(handle, "WHERE n.key = ?", PlainText.line(key, 100)).stream()
                .findFirst();
    }

    /** The notice, then the one that it follows, and so on. Empty if there is no such notice. */
    static List<Notice> chain(Handle handle, String key) {
        List<Notice> chain = new ArrayList<>();
        for (Optional<Notice> next = find(handle, key);
                next.isPresent() && !chain.contains(next.get());
                next = find(handle, next.get().follows())) {
            chain.add(next.get());
        }
        return chain;
    }

    /** A notice that has been followed is not the last, whatever the clocks of the two sites said. */
    static Optional<Notice> last(Handle handle, String kind, String subject) {
        return list(
                        handle,
                        "WHERE n.kind = ? AND n.subject = ? AND " + NOT_FOLLOWED + NEWEST_FIRST + " LIMIT 1",
                        kind,
                        Fold.compact(subject))
                .stream()
                .findFirst();
    }

    static Optional<Notice> follower(Handle handle, String key) {
        return list(handle, "WHERE n.follows = ?", key).stream().findFirst();
    }

    static int lastSerial(Handle handle, String site, Instant since) {
        return handle.select(
                        "SELECT coalesce(max(serial), 0) FROM notice WHERE site = ? AND released_at >= ?",
                        site,
                        since.toEpochMilli())
                .mapTo(int.class)
                .one();
    }

    private static List<Notice> list(Handle handle, String rest, Object... arguments) {
        return notices(NOTICES.list(handle, rest, arguments));
    }

    private static List<Notice> notices(List<State> objects) {
        return objects.stream()
                .flatMap(state -> StoredNotices.read(state).stream())
                .toList();
    }

    private static int leastOpen(Actor actor) {
        return actor.can(Permission.READ_STAFF_NOTICES) ? 0 : 1;
    }
}
