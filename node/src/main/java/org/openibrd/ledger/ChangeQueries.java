package org.openibrd.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.StatementContext;
import org.openibrd.db.Dialect;
import org.openibrd.db.Statements;
import org.openibrd.text.Json;

/** Reads the log for the audit trail and the reports, which know nothing of how changes are stored. */
public final class ChangeQueries {
    /**
     * A change without its values.
     *
     * @param seq its place in this site's log
     * @param objectId its object's {@link Stored#id}
     */
    public record Header(
            long seq, long id, Instant at, String site, Author author, String action, long objectId, Ref object) {}

    private static final String HEADERS =
            "SELECT c.seq, c.id, c.made_at, c.stamp_site, c.who, c.address, c.action, o.id, o.type, o.key ";

    private ChangeQueries() {}

    /** When the last change in this site's log was made, by its author's clock. */
    public static Optional<Instant> lastMadeAt(Handle handle) {
        return handle.select("SELECT made_at FROM ledger_change ORDER BY seq DESC LIMIT 1")
                .mapTo(long.class)
                .findOne()
                .map(Instant::ofEpochMilli);
    }

    /** The changes that follow a place in this site's log. Start after 0. */
    public static List<Header> after(Handle handle, long seq, int limit) {
        return handle.select(HEADERS + """
                        FROM ledger_change c JOIN ledger_object o ON o.id = c.object_id
                        WHERE c.seq > ? ORDER BY c.seq LIMIT ?""", seq, limit)
                .map(ChangeQueries::header)
                .list();
    }

    /** The same changes with their values, in no particular order. */
    public static List<Change> whole(Handle handle, Dialect dialect, List<Header> headers) {
        return ChangeTable.at(handle, dialect, headers.stream().map(Header::seq).toList());
    }

    /** Those of these objects that have at least so many changes. It reads only an index. */
    public static Set<Long> objectsWithChanges(Handle handle, Dialect dialect, Collection<Long> ids, int least) {
        String sql = "SELECT object_id FROM ledger_change WHERE object_id" + dialect.amongIds()
                + " GROUP BY object_id HAVING count(*) >= ?";
        return Set.copyOf(Statements.list(handle, sql, row -> row.getLong(1), Json.write(ids), least));
    }

    /** The greatest id of an object that has a change, or 0. */
    public static long lastObjectId(Handle handle) {
        return handle.select("SELECT coalesce(max(object_id), 0) FROM ledger_change")
                .mapTo(long.class)
                .one();
    }

    /** False if the change has moved from that place, as it does when a fork is settled. */
    public static boolean isAt(Handle handle, long id, long seq) {
        return handle.select("SELECT seq FROM ledger_change WHERE seq = ? AND id = ?", seq, id)
                .mapTo(long.class)
                .findOne()
                .isPresent();
    }

    /**
     * Changes, the newest first. An empty pattern is spelt out, so that PostgreSQL plans as if it were not there.
     *
     * @param filter binds {@code :from} and {@code :until} (milliseconds), {@code :before} (a place, for changes made at
     *     {@code :until}), {@code :limit}, and the LIKE patterns {@code :who} and {@code :text}, escaped with "!"
     */
    public static List<Header> search(Handle handle, UnaryOperator<Query> filter) {
        String sql = HEADERS + """
                FROM ledger_change c CROSS JOIN ledger_object o
                WHERE o.id = c.object_id
                  AND c.made_at BETWEEN :from AND :until AND (c.made_at < :until OR c.seq < :before)
                  AND (:who = '%%' OR lower(c.who) LIKE lower(:who) ESCAPE '!')
                  AND (:text = '%%' OR
                      lower(c.stamp_site || ' ' || c.address || ' ' || c.action || ' ' || o.type || ' ' || o.key)
                      LIKE lower(:text) ESCAPE '!')
                ORDER BY c.made_at DESC, c.seq DESC LIMIT :limit""";
        return filter.apply(handle.createQuery(sql)).map(ChangeQueries::header).list();
    }

    private static Header header(ResultSet row, StatementContext context) throws SQLException {
        return new Header(
                row.getLong(1),
                row.getLong(2),
                Instant.ofEpochMilli(row.getLong(3)),
                row.getString(4),
                new Author(row.getString(5), row.getString(6)),
                row.getString(7),
                row.getLong(8),
                new Ref(row.getString(9), row.getString(10)));
    }
}
