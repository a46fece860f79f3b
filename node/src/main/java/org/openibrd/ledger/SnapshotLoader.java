package org.openibrd.ledger;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.db.SiteState;
import org.openibrd.db.StagedTable;
import org.openibrd.db.WriteAheadLog;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;

/**
 * Stores a snapshot at a new site. The chunks go into staged tables, each with the place that it reached. The ledger
 * stays empty until the transaction of the last chunk, which makes the whole snapshot the ledger. So nothing ever reads
 * half a snapshot, and a snapshot is never mixed with another, or with changes that came by the log.
 *
 * <p>Any threads and processes may offer chunks at once. Only the chunk that follows the last is taken.
 */
public final class SnapshotLoader {
    private static final String PROGRESS = "snapshot";

    /**
     * How far a snapshot has been stored.
     *
     * @param source the site that the snapshot comes from
     * @param cursor of the next chunk
     * @param storedAt when the last chunk was stored, in milliseconds
     */
    public record Progress(
            String source,
            String cursor,
            long storedAt,
            long thousandths,
            VersionVector versionVector,
            int schemaVersion) {
        /** The share of the snapshot's changes that stands for the share of it that is stored. */
        public long changes() {
            return versionVector.ahead(VersionVector.NONE) * thousandths / 1000;
        }
    }

    private final Ledger ledger;
    private final Database database;

    public SnapshotLoader(Ledger ledger) {
        this.ledger = ledger;
        this.database = ledger.database();
    }

    /** Present while a snapshot is partly stored, and can be carried on. */
    public Optional<Progress> progress() {
        return database.read(this::progress);
    }

    /**
     * Stores a chunk. A snapshot's first chunk drops any other snapshot. Returns false if the chunk is not the next, or if
     * the ledger is no longer empty.
     */
    public boolean store(String source, SnapshotChunk chunk) {
        return ledger.write(transaction -> {
            Handle handle = transaction.handle();
            if (chunk.cursor().isEmpty()) {
                return begin(handle, source, chunk);
            }
            Optional<Progress> before = progress(handle)
                    .filter(last ->
                            last.source().equals(source) && last.cursor().equals(chunk.cursor()));
            if (before.isEmpty()) {
                return false;
            }
            insert(handle, chunk);
            note(handle, source, chunk, before.get().versionVector());
            if (chunk.isLast()) {
                install(transaction, source, before.get().versionVector());
            }
            return true;
        });
    }

    /** Drops what has been stored of this source's snapshot. Returns false if there was nothing. */
    public boolean discard(String source) {
        return ledger.write(transaction -> {
            boolean found = recorded(transaction.handle())
                    .filter(last -> last.source().equals(source))
                    .isPresent();
            if (found) {
                discard(transaction.handle(), database.dialect());
            }
            return found;
        });
    }

    /** Drops what has been stored of any snapshot, which no later erasure would reach. */
    public static void discard(Handle handle, Dialect dialect) {
        recorded(handle).ifPresent(last -> {
            tables(dialect).forEach(table -> table.drop(handle));
            handle.execute("DELETE FROM ledger_to_merge");
            SiteState.remove(handle, PROGRESS);
            WriteAheadLog.noteErasure(handle, last.cursor());
        });
    }

    private static Optional<Progress> recorded(Handle handle) {
        return SiteState.get(handle, PROGRESS).map(json -> Json.read(json, Progress.class));
    }

    /** A backup holds the record of progress, but not the staged tables. */
    private Optional<Progress> progress(Handle handle) {
        return recorded(handle)
                .filter(last -> isLedgerEmpty(handle)
                        && staged(SnapshotPart.OBJECTS).exists(handle)
                        && last.schemaVersion() == StagedTable.schemaVersion(handle));
    }

    private boolean begin(Handle handle, String source, SnapshotChunk first) {
        if (first.head.part() != SnapshotPart.ORIGINS || first.isLast()) {
            throw RefusedException.invalid("It does not begin with a version vector.");
        }
        if (!isLedgerEmpty(handle)) {
            return false;
        }
        discard(handle, database.dialect());
        tables(database.dialect()).forEach(table -> table.create(handle));
        List<LogPosition> positions = first.rows.stream()
                .map(row -> new LogPosition((String) row.get(0), (Long) row.get(1), (Long) row.get(2)))
                .toList();
        note(handle, source, first, VersionVector.of(positions));
        return true;
    }

    private void insert(Handle handle, SnapshotChunk chunk) {
        SnapshotPart part = chunk.head.part();
        // An object's column for release 1.0.0's form, and a change's, stay empty.
        String unused = switch (part) {
            case OBJECTS -> ", state";
            case CHANGES -> ", writes";
            case ORIGINS, REPLACED -> "";
        };
        if (!unused.isEmpty()) {
            chunk.rows.forEach(row -> row.add(""));
        }
        Inserts.into(handle, staged(part).name() + " (" + part.columnNames() + unused + ")", chunk.rows, row -> row);
    }

    private void note(Handle handle, String source, SnapshotChunk chunk, VersionVector versionVector) {
        Inserts.each(
                handle,
                "INSERT INTO ledger_to_merge (object_id) VALUES (?) ON CONFLICT DO NOTHING",
                chunk.toMerge,
                List::of);
        Progress progress = new Progress(
                source,
                chunk.next(),
                ledger.now().toEpochMilli(),
                chunk.head.thousandths(),
                versionVector,
                StagedTable.schemaVersion(handle));
        SiteState.put(handle, PROGRESS, Json.write(progress));
    }

    private void install(Transaction transaction, String source, VersionVector versionVector) {
        Handle handle = transaction.handle();
        StagedTable.replaceTargets(handle, tables(database.dialect()));
        requireWhole(handle, versionVector);
        new SnapshotMerge(ledger, handle, source).run();
        versionVector.all().forEach(transaction.buffer()::setPosition);
        ledger.forgetProjections(handle);
        SiteState.remove(handle, PROGRESS);
        Commits.note(handle, Commits.EVERYTHING);
    }

    /** A row that the source has lost would otherwise be missing here for good, behind a full version vector. */
    private static void requireWhole(Handle handle, VersionVector versionVector) {
        long changes = count(handle, "SELECT count(*) FROM ledger_change");
        boolean whole = changes == versionVector.ahead(VersionVector.NONE)
                && versionVector.all().stream()
                        .allMatch(last -> ChangeTable.positions(handle, last.origin(), last.number(), last.number())
                                .contains(last))
                && count(handle, "SELECT count(*) FROM ledger_object")
                        == count(handle, "SELECT count(DISTINCT object_id) FROM ledger_change");
        if (!whole) {
            throw RefusedException.invalid("Rows are missing from it. Run 'ibrd sync verify --repair' at that site. "
                    + "If no other site has those rows, restore a backup there.");
        }
    }

    private static long count(Handle handle, String sql) {
        return handle.select(sql).mapTo(long.class).one();
    }

    private static boolean isLedgerEmpty(Handle handle) {
        return ObjectTable.lastId(handle) == 0;
    }

    private StagedTable staged(SnapshotPart part) {
        return new StagedTable(database.dialect(), part.table);
    }

    /** The log is first, since its readers lock it before the objects. */
    private static List<StagedTable> tables(Dialect dialect) {
        return Stream.of(SnapshotPart.CHANGES, SnapshotPart.OBJECTS, SnapshotPart.REPLACED)
                .map(part -> new StagedTable(dialect, part.table))
                .toList();
    }
}
