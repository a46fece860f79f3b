package org.openibrd.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.result.ResultIterator;
import org.jdbi.v3.core.statement.StatementContext;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.text.Json;

/** The SQL for the log: {@code ledger_change} and {@code ledger_origin}. */
final class ChangeTable {
    private static final String SELECT = """
            SELECT c.origin, c.number, c.previous, c.stamp_time, c.stamp_site, c.id, o.type, o.key,
                   c.made_at, c.who, c.address, c.action, c.writes
            FROM ledger_change c JOIN ledger_object o ON o.id = c.object_id
            """;

    private static final String POSITIONS = "SELECT origin, number, id FROM ledger_origin WHERE number > 0";

    /** Keeps the query within what SQLite can parse. Further origins go in later batches. */
    private static final int ORIGINS_A_BATCH = 100;

    record Row(long objectId, Change change, String writes) {
        Row(long objectId, Change change) {
            this(objectId, change, StoredForm.write(change.writes()));
        }
    }

    private ChangeTable() {}

    static VersionVector versionVector(Handle handle) {
        return VersionVector.of(
                handle.select(POSITIONS).map((row, context) -> position(row)).list());
    }

    static VersionVector versionVector(Database database) {
        return VersionVector.of(database.pointRead(POSITIONS, ChangeTable::position));
    }

    static void savePosition(Handle handle, LogPosition position) {
        handle.execute("""
                INSERT INTO ledger_origin (origin, number, id) VALUES (?, ?, ?)
                ON CONFLICT (origin) DO UPDATE SET number = excluded.number, id = excluded.id""", position.origin(), position.number(), position.id());
    }

    static Optional<Change> at(Handle handle, String origin, long number) {
        return run(handle, origin, number, number).stream().findFirst();
    }

    static Set<LogPosition> positions(Handle handle, String origin, long first, long last) {
        return handle.select(
                        "SELECT number, id FROM ledger_change WHERE origin = ? AND number BETWEEN ? AND ?",
                        origin,
                        first,
                        last)
                .map((row, context) -> new LogPosition(origin, row.getLong(1), row.getLong(2)))
                .set();
    }

    static List<Change> run(Handle handle, String origin, long first, long last) {
        return handle.select(
                        SELECT + "WHERE c.origin = ? AND c.number BETWEEN ? AND ? ORDER BY c.number",
                        origin,
                        first,
                        last)
                .map(ChangeTable::map)
                .list();
    }

    /** As {@link #run}, without the rows that no longer parse. */
    static List<Change> readableRun(Handle handle, String origin, long first, long last) {
        return handle.select(SELECT + "WHERE c.origin = ? AND c.number BETWEEN ? AND ?", origin, first, last)
                .map((row, context) -> {
                    try {
                        return Optional.of(map(row, context));
                    } catch (RuntimeException damaged) {
                        return Optional.<Change>empty();
                    }
                })
                .withStream(rows -> rows.flatMap(Optional::stream).toList());
    }

    static List<Change> of(Handle handle, Ref object) {
        return handle.select(
                        SELECT + "WHERE o.type = ? AND o.key = ? ORDER BY c.stamp_time, c.seq",
                        object.type(),
                        object.key())
                .map(ChangeTable::map)
                .list();
    }

    /** As {@link #of(Handle, Ref)}, for several objects of one type. */
    static List<Change> of(Handle handle, Dialect dialect, String type, List<String> keys) {
        return handle.select(
                        SELECT + "WHERE o.type = ? AND o.key IN (SELECT value FROM " + dialect.list()
                                + ") ORDER BY c.stamp_time, c.seq",
                        type,
                        Json.write(keys))
                .map(ChangeTable::map)
                .list();
    }

    /** In the order of this site's log, so that a change never travels ahead of one that its author had seen. */
    static List<Change> after(Handle handle, VersionVector mine, VersionVector theirs, int limit, int sizeLimit) {
        List<Object> arguments = new ArrayList<>();
        mine.all().stream()
                .filter(position ->
                        position.number() > theirs.of(position.origin()).number())
                .map(position -> theirs.of(position.origin()))
                .limit(ORIGINS_A_BATCH)
                .forEach(position ->
                        arguments.addAll(List.of(position.origin(), position.number() + 1, position.number() + limit)));
        if (arguments.isEmpty()) {
            return List.of();
        }
        String runs = String.join(
                " OR ", Collections.nCopies(arguments.size() / 3, "(origin = ? AND number BETWEEN ? AND ?)"));
        arguments.add(limit);
        String sql = SELECT + "WHERE c.seq IN (SELECT seq FROM ledger_change WHERE " + runs
                + " ORDER BY seq + 0 LIMIT ?) ORDER BY c.seq";
        List<Change> batch = new ArrayList<>();
        try (ResultIterator<Change> changes =
                handle.select(sql, arguments.toArray()).map(ChangeTable::map).iterator()) {
            int size = 0;
            while (size < sizeLimit && changes.hasNext()) {
                batch.add(changes.next());
                size += batch.getLast().size();
            }
        }
        return batch;
    }

    static void append(Handle handle, List<Row> rows) {
        String sql = """
                INSERT INTO ledger_change
                (origin, number, previous, id, stamp_time, stamp_site, object_id, made_at, who, address, action, writes)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";
        Inserts.each(handle, sql, rows, row -> {
            Change change = row.change();
            return List.of(
                    change.origin(),
                    change.number(),
                    change.previous(),
                    change.id(),
                    change.timestamp().time(),
                    change.timestamp().site(),
                    row.objectId(),
                    change.at().toEpochMilli(),
                    change.author().who(),
                    change.author().address(),
                    change.action(),
                    row.writes());
        });
    }

    /** The rows stay, since numbers must have no gaps. */
    static void emptyChangesOf(Handle handle, long objectId) {
        handle.execute(
                "UPDATE ledger_change SET writes = '[]', who = '', address = '' WHERE object_id = ? AND action <> ?",
                objectId,
                Change.ERASE);
    }

    static void cutAfter(Handle handle, LogPosition last) {
        handle.execute("DELETE FROM ledger_change WHERE origin = ? AND number > ?", last.origin(), last.number());
    }

    private static LogPosition position(ResultSet row) throws SQLException {
        return new LogPosition(row.getString(1), row.getLong(2), row.getLong(3));
    }

    private static Change map(ResultSet row, StatementContext context) throws SQLException {
        return new Change(
                row.getString(1),
                row.getLong(2),
                row.getLong(3),
                new Timestamp(row.getLong(4), row.getString(5), row.getLong(6)),
                new Ref(row.getString(7), row.getString(8)),
                Instant.ofEpochMilli(row.getLong(9)),
                new Author(row.getString(10), row.getString(11)),
                row.getString(12),
                StoredForm.readWrites(row.getString(13)));
    }
}
