package org.openibrd.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.Pipeline;
import org.openibrd.db.Statements;
import org.openibrd.text.Json;

/** The SQL for the log: {@code ledger_change}, {@code ledger_first_writes} and {@code ledger_origin}. */
final class ChangeTable {
    /** The stored form of a change whose values are in its object's row, or were {@linkplain #copyValuesFromObjects copied} from it. */
    static final byte[] IN_OBJECT = {};

    /** The copy for the change {@code c}, or NULL. */
    private static final String COPY =
            "(SELECT f.packed FROM ledger_first_writes f WHERE f.object_id = c.object_id AND f.change_id = c.id)";

    /** Two columns, for {@link #writes}. The log is {@code c}, and is joined to the objects as {@code o}. */
    static final String WRITES =
            "c.writes, CASE WHEN length(c.packed) = 0 THEN coalesce(" + COPY + ", o.packed) ELSE c.packed END";

    /** The stored form of the change {@code c}, which is empty only if its object's row holds the values. */
    static final String PACKED =
            "CASE WHEN length(c.packed) = 0 THEN coalesce(" + COPY + ", c.packed) ELSE c.packed END";

    private static final String SELECT = """
            SELECT c.origin, c.number, c.previous, c.stamp_time, c.stamp_site, c.id, o.type, o.key,
                   c.made_at, c.who, c.address, c.action, %s
            FROM ledger_change c JOIN ledger_object o ON o.id = c.object_id
            """.formatted(WRITES);

    private static final String RUN = SELECT + "WHERE c.origin = ? AND c.number BETWEEN ? AND ? ORDER BY c.number";

    private static final String POSITIONS = "SELECT origin, number, id FROM ledger_origin WHERE number > 0";

    /** Keeps the query within what SQLite can parse. Further origins go in later batches. */
    private static final int ORIGINS_A_BATCH = 100;

    @SuppressWarnings("ArrayRecordComponent")
    record Row(long objectId, Change change, byte[] packed) {
        Row(long objectId, Change change) {
            this(objectId, change, StoredForm.write(change.writes()));
        }
    }

    private ChangeTable() {}

    /** The stored form of a change's writes, if its object's row is written with it and in this state. */
    static byte[] pack(Change change, State object) {
        return object.isOnly(change) ? IN_OBJECT : StoredForm.write(change.writes());
    }

    /** Decodes the columns of {@link #WRITES}. Only a row of release 1.0.0 has JSON. */
    static List<Write> writes(long changeId, String json, byte[] packed) {
        return json.isEmpty() ? StoredForm.readWrites(changeId, packed) : JsonRows.readWrites(json);
    }

    static VersionVector versionVector(Handle handle) {
        return VersionVector.of(Statements.list(handle, POSITIONS, ChangeTable::position));
    }

    static VersionVector versionVector(Database database) {
        return VersionVector.of(database.pointRead(POSITIONS, ChangeTable::position));
    }

    static void savePosition(Pipeline writes, LogPosition position) {
        writes.update("""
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
        return Statements.list(handle, RUN, ChangeTable::read, origin, first, last);
    }

    /** As {@link #run}, without the rows that no longer parse. */
    static List<Change> readableRun(Handle handle, String origin, long first, long last) {
        return handle.select(SELECT + "WHERE c.origin = ? AND c.number BETWEEN ? AND ?", origin, first, last)
                .map((row, context) -> {
                    try {
                        return Optional.of(read(row));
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
                .map((row, context) -> read(row))
                .list();
    }

    /** As {@link #of(Handle, Ref)}, for several objects of one type. */
    static List<Change> of(Handle handle, Dialect dialect, String type, List<String> keys) {
        return handle.select(
                        SELECT + "WHERE o.type = ? AND o.key IN (SELECT value FROM " + dialect.list()
                                + ") ORDER BY c.stamp_time, c.seq",
                        type,
                        Json.write(keys))
                .map((row, context) -> read(row))
                .list();
    }

    static List<Change> at(Handle handle, Dialect dialect, List<Long> seqs) {
        return Statements.list(
                handle, SELECT + "WHERE c.seq" + dialect.amongIds(), ChangeTable::read, Json.write(seqs));
    }

    /** In the order of this site's log, so that a change never travels ahead of one that its author had seen. */
    static List<Change> after(Handle handle, VersionVector mine, VersionVector theirs, int limit, int sizeLimit) {
        List<Object> arguments = new ArrayList<>();
        int origins = 0;
        for (LogPosition last : mine.all()) {
            long held = theirs.of(last.origin()).number();
            if (last.number() > held && origins < ORIGINS_A_BATCH) {
                arguments.addAll(List.of(last.origin(), held + 1, held + limit));
                origins++;
            }
        }
        if (origins == 0) {
            return List.of();
        }
        String sql = RUN;
        if (mine.ahead(theirs) == 1) {
            // PostgreSQL plans a range of numbers afresh each time, which takes far longer than reading one edit.
            sql = SELECT + "WHERE c.origin = ? AND c.number = ?";
            arguments.removeLast();
        } else if (origins > 1) {
            String runs = String.join(" OR ", Collections.nCopies(origins, "(origin = ? AND number BETWEEN ? AND ?)"));
            sql = SELECT + "WHERE c.seq IN (SELECT seq FROM ledger_change WHERE " + runs
                    + " ORDER BY seq + 0 LIMIT ?) ORDER BY c.seq";
            arguments.add(limit);
        }
        return Statements.read(handle, sql, rows -> readUpTo(sizeLimit, rows), arguments.toArray());
    }

    private static List<Change> readUpTo(int sizeLimit, ResultSet rows) throws SQLException {
        List<Change> batch = new ArrayList<>();
        for (int size = 0;
                size < sizeLimit && rows.next();
                size += batch.getLast().size()) {
            batch.add(read(rows));
        }
        return batch;
    }

    static void append(Pipeline writes, List<Row> rows) {
        String table = """
                ledger_change (origin, number, previous, id, stamp_time, stamp_site, object_id, made_at, who, address,
                action, writes, packed)""";
        writes.into(table, rows, row -> {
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
                    "",
                    row.packed());
        });
    }

    /**
     * Keeps the bytes of each object's row for its change that is {@link #IN_OBJECT}. Call it before such a row is overwritten.
     * They go in a table of their own, since a row of the log that grows has to move, with its entries in four indexes.
     */
    static void copyValuesFromObjects(Pipeline writes, Dialect dialect, Collection<Long> objectIds) {
        if (!objectIds.isEmpty()) {
            String sql = """
                    INSERT INTO ledger_first_writes (object_id, change_id, packed)
                    SELECT c.object_id, c.id, (SELECT o.packed FROM ledger_object o WHERE o.id = c.object_id)
                    FROM ledger_change c WHERE length(c.packed) = 0 AND c.writes = '' AND c.object_id""";
            writes.update(sql + dialect.amongIds() + " ON CONFLICT DO NOTHING", Json.write(objectIds));
            writes.renewStatistics("ledger_first_writes", objectIds.size());
        }
    }

    /** Deletes the copies of objects whose rows have been lost, which no erasure would reach. */
    static void forgetCopiesOfLostObjects(Handle handle) {
        handle.execute(
                "DELETE FROM ledger_first_writes WHERE NOT EXISTS (SELECT 1 FROM ledger_object o WHERE o.id = object_id)");
    }

    /** The rows stay, since numbers must have no gaps. */
    static void emptyChangesOf(Handle handle, long objectId) {
        LogRewrites.note(handle);
        handle.execute(
                "UPDATE ledger_change SET writes = '', packed = ?, who = '', address = '' WHERE object_id = ? AND action <> ?",
                StoredForm.write(List.of()),
                objectId,
                Change.ERASE);
        handle.execute("DELETE FROM ledger_first_writes WHERE object_id = ?", objectId);
    }

    static void cutAfter(Handle handle, LogPosition last) {
        LogRewrites.note(handle);
        handle.execute("DELETE FROM ledger_change WHERE origin = ? AND number > ?", last.origin(), last.number());
    }

    private static LogPosition position(ResultSet row) throws SQLException {
        return new LogPosition(row.getString(1), row.getLong(2), row.getLong(3));
    }

    private static Change read(ResultSet row) throws SQLException {
        Ref object = new Ref(row.getString(7), row.getString(8));
        List<Write> writes;
        try {
            writes = writes(row.getLong(6), row.getString(13), row.getBytes(14));
        } catch (RuntimeException damaged) {
            throw DamagedRowException.ofChange(object);
        }
        return new Change(
                row.getString(1),
                row.getLong(2),
                row.getLong(3),
                new Timestamp(row.getLong(4), row.getString(5), row.getLong(6)),
                object,
                Instant.ofEpochMilli(row.getLong(9)),
                new Author(row.getString(10), row.getString(11)),
                row.getString(12),
                writes);
    }
}
