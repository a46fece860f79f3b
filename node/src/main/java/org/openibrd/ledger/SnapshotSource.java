package org.openibrd.ledger;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;

/**
 * Gives a new site the ledger as it stood at one place in the log, a chunk at a time. Nothing is held open between
 * chunks, so this site goes on writing, and may restart.
 *
 * <p>The rows are read as they are now. Each chunk then names those of its objects that have changed since the snapshot
 * began, and the new site merges them afresh from the snapshot's changes.
 */
public final class SnapshotSource {
    private static final Duration KEPT_FOR = Duration.ofDays(7);
    private static final Pattern CURSOR = Pattern.compile("([0-9a-z]{1,20}):(objects|replaced|changes):(\\d{1,18})");
    private static final int ROWS_AT_ONCE = 200;

    /** Its row also shows that the database has not gone back to before the row was written. */
    private record Snapshot(String id, long lastObject, long lastSeq, VersionVector versionVector) {
        String cursor(SnapshotPart part, long after) {
            return id + ":" + part.wireName() + ":" + after;
        }

        long end(SnapshotPart part) {
            return part == SnapshotPart.CHANGES ? lastSeq : lastObject;
        }

        String next(SnapshotPart part, long through) {
            if (through < end(part)) {
                return cursor(part, through);
            }
            return switch (part) {
                case ORIGINS -> cursor(SnapshotPart.OBJECTS, 0);
                case OBJECTS -> cursor(SnapshotPart.REPLACED, 0);
                case REPLACED -> cursor(SnapshotPart.CHANGES, 0);
                case CHANGES -> "";
            };
        }

        long thousandths(SnapshotPart part, long through) {
            long done = switch (part) {
                case ORIGINS, OBJECTS -> through;
                case REPLACED -> lastObject;
                case CHANGES -> lastObject + through;
            };
            return 1000 * done / Math.max(1, lastObject + lastSeq);
        }
    }

    private final Ledger ledger;
    private final Database database;

    public SnapshotSource(Ledger ledger) {
        this.ledger = ledger;
        this.database = ledger.database();
    }

    /**
     * The chunk at a cursor. The empty cursor begins a snapshot.
     *
     * @param limit the chunk ends at the first row after this many bytes
     */
    public byte[] chunk(String cursor, int limit) {
        if (cursor.isEmpty()) {
            return ledger.write(transaction -> begin(transaction.handle()));
        }
        Matcher place = CURSOR.matcher(cursor);
        if (!place.matches()) {
            throw RefusedException.invalid("The cursor is not one that this site gave.");
        }
        Snapshot snapshot = find(place.group(1));
        SnapshotPart part = SnapshotPart.named(place.group(2));
        long after = Long.parseLong(place.group(3));
        SnapshotRows rows = new SnapshotRows();
        long through = readRows(part, after, snapshot.end(part), limit, rows);
        // These two come after the rows, so they cover all that happened before the rows were read.
        List<Long> changed = database.read(handle -> changedSince(handle, snapshot, part, after, through));
        VersionVector now = database.read(ChangeTable::versionVector);
        requireNoFork(snapshot.versionVector(), now);
        Snapshot rest = now.equals(snapshot.versionVector()) ? snapshot : underNewId(snapshot);
        return new SnapshotChunk.Head(
                        cursor, rest.next(part, through), part, snapshot.thousandths(part, through), changed)
                .followedBy(rows);
    }

    private byte[] begin(Handle handle) {
        if (!Compaction.isDone(handle)) {
            throw RefusedException.notFound(
                    "Site " + ledger.site() + " is still converting its data after an upgrade.");
        }
        Snapshot snapshot = new Snapshot(
                newId(),
                ObjectTable.lastId(handle),
                handle.select("SELECT coalesce(max(seq), 0) FROM ledger_change")
                        .mapTo(long.class)
                        .one(),
                ChangeTable.versionVector(handle));
        handle.execute(
                "DELETE FROM ledger_snapshot WHERE begun_at < ?",
                ledger.now().minus(KEPT_FOR).toEpochMilli());
        save(handle, snapshot);

        SnapshotRows origins = new SnapshotRows();
        snapshot.versionVector()
                .all()
                .forEach(last ->
                        origins.text(last.origin()).number(last.number()).number(last.id()));
        // The new site finds out for itself which changes it must quarantine, and which erasures it awaits.
        List<Long> unsettled = new ArrayList<>(AwaitedErasures.objectIds(handle));
        unsettled.addAll(handle.select("SELECT DISTINCT object_id FROM ledger_set_aside")
                .mapTo(Long.class)
                .list());
        return new SnapshotChunk.Head("", snapshot.cursor(SnapshotPart.OBJECTS, 0), SnapshotPart.ORIGINS, 0, unsettled)
                .followedBy(origins);
    }

    /**
     * The rows that were just read may show later changes, and the next chunks must agree with them about where each value
     * is kept. A database that has gone back to before those changes lacks this id, so the new site starts again.
     */
    private Snapshot underNewId(Snapshot snapshot) {
        Snapshot same = new Snapshot(newId(), snapshot.lastObject(), snapshot.lastSeq(), snapshot.versionVector());
        database.update(handle -> save(handle, same));
        return same;
    }

    private String newId() {
        return Long.toString(ledger.newId(), 36);
    }

    private void save(Handle handle, Snapshot snapshot) {
        handle.execute(
                "INSERT INTO ledger_snapshot (id, begun_at, last_object, last_seq, version_vector) VALUES (?, ?, ?, ?, ?)",
                snapshot.id(),
                ledger.now().toEpochMilli(),
                snapshot.lastObject(),
                snapshot.lastSeq(),
                Json.write(snapshot.versionVector()));
    }

    private Snapshot find(String id) {
        return database.read(handle -> handle.select(
                                "SELECT last_object, last_seq, version_vector FROM ledger_snapshot WHERE id = ?", id)
                        .map((row, context) -> new Snapshot(
                                id, row.getLong(1), row.getLong(2), Json.read(row.getString(3), VersionVector.class)))
                        .findOne())
                .orElseThrow(() -> RefusedException.stale(
                        "Site " + ledger.site() + " no longer has that snapshot. It may have been restored."));
    }

    /** Returns the id up to which the rows are complete. */
    private long readRows(SnapshotPart part, long after, long end, int limit, SnapshotRows rows) {
        return database.read(handle -> {
            if (database.dialect() == Dialect.SQLITE) {
                return readRows(handle, part, after, end, limit, rows);
            }
            // PostgreSQL streams rows only in a transaction, and must walk the index even if it has no statistics yet.
            return handle.inTransaction(streaming -> {
                streaming.execute("SET LOCAL enable_sort = off");
                return readRows(streaming, part, after, end, limit, rows);
            });
        });
    }

    private static long readRows(Handle handle, SnapshotPart part, long after, long end, int limit, SnapshotRows rows) {
        String id = part.columns.getFirst().name();
        String sql = part.select() + " WHERE %s > ? AND %s <= ? ORDER BY %s".formatted(id, id, id);
        try (PreparedStatement statement = handle.getConnection().prepareStatement(sql)) {
            statement.setLong(1, after);
            statement.setLong(2, end);
            statement.setFetchSize(ROWS_AT_ONCE);
            try (ResultSet row = statement.executeQuery()) {
                long last = after;
                while (row.next()) {
                    long current = row.getLong(1);
                    if (rows.size() >= limit && current != last) {
                        return last;
                    }
                    rows.row(part, row);
                    last = current;
                }
                return end;
            }
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
    }

    /** Only an erasure alters a change's values. */
    private static List<Long> changedSince(
            Handle handle, Snapshot snapshot, SnapshotPart part, long after, long through) {
        String sql = part == SnapshotPart.CHANGES ? """
                SELECT DISTINCT object_id FROM ledger_change c WHERE seq > ? AND seq <= ? AND who = ''
                AND EXISTS (SELECT 1 FROM ledger_change later WHERE later.object_id = c.object_id AND later.seq > ?)""" : """
                SELECT DISTINCT object_id FROM ledger_change WHERE object_id > ? AND object_id <= ? AND seq > ?""";
        return handle.select(sql, after, through, snapshot.lastSeq())
                .mapTo(Long.class)
                .list();
    }

    /** Settling a fork moves changes to the end of the log, and so out of the snapshot. */
    private void requireNoFork(VersionVector then, VersionVector now) {
        if (!then.all().stream().allMatch(last -> last.equals(now.of(last.origin())) || ledger.holds(last))) {
            throw RefusedException.stale("Site " + ledger.site() + " has settled a fork since that snapshot began.");
        }
    }
}
