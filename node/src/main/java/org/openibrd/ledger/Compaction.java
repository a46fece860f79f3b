package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.db.Pipeline;
import org.openibrd.db.SiteState;
import org.openibrd.text.Json;

/**
 * Rewrites the {@link JsonRows} of release 1.0.0 in the {@link StoredForm}, in the order of the log. Each page commits with
 * the place that it reached, so it goes on from there after a kill. Both forms can be read, and no object or change is
 * altered. A row that cannot be read is left for verify to find.
 */
public final class Compaction {
    /** A migration sets it, if there are such rows. */
    private static final String CURSOR = "compaction after";

    /** Other writers wait for a page. */
    static final int PAGE = 500;

    private record OldChange(long seq, long objectId, Timestamp timestamp, String json) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Rewritten(Stored object, byte[] packed) {
        static Rewritten of(ObjectTable.Row row) {
            Stored object = row.decode();
            return new Rewritten(object, StoredForm.write(object.state()));
        }

        Stream<ReplacedTable.Row> replaced() {
            return object.replacedInRow().stream().map(each -> new ReplacedTable.Row(object.id(), each));
        }
    }

    private Compaction() {}

    public static boolean isDone(Handle handle) {
        return SiteState.get(handle, CURSOR).isEmpty();
    }

    /** Rewrites the next changes and their objects. Returns false once nothing is left. */
    public static boolean nextPage(Ledger ledger) {
        return ledger.write(transaction -> nextPage(transaction.handle(), ledger.dialect()));
    }

    /** Rewrites all that is left, without a pause for other writers. */
    public static void finish(Ledger ledger) {
        boolean more = true;
        while (more) {
            more = nextPage(ledger);
        }
    }

    private static boolean nextPage(Handle handle, Dialect dialect) {
        Optional<Long> after = SiteState.get(handle, CURSOR).map(Long::parseLong);
        if (after.isEmpty()) {
            return false;
        }
        List<OldChange> page = handle.select("""
                        SELECT seq, object_id, stamp_time, stamp_site, id, writes
                        FROM ledger_change WHERE seq > ? ORDER BY seq LIMIT ?""", after.get(), PAGE)
                .map((row, context) -> new OldChange(
                        row.getLong(1),
                        row.getLong(2),
                        new Timestamp(row.getLong(3), row.getString(4), row.getLong(5)),
                        row.getString(6)))
                .list();
        rewriteChanges(handle, page, rewriteObjects(handle, dialect, page));
        if (page.size() < PAGE) {
            SiteState.remove(handle, CURSOR);
            return false;
        }
        SiteState.put(handle, CURSOR, Long.toString(page.getLast().seq()));
        return true;
    }

    private static Map<Long, State> rewriteObjects(Handle handle, Dialect dialect, List<OldChange> page) {
        List<Rewritten> objects = handle.select(
                        ObjectTable.COLUMNS + "FROM ledger_object o WHERE o.state <> '' AND o.id" + dialect.amongIds(),
                        Json.write(page.stream().map(OldChange::objectId).toList()))
                .map((row, context) -> ObjectTable.Row.of(row))
                .withStream(rows -> rows.flatMap(row -> ifReadable(() -> Rewritten.of(row)).stream())
                        .toList());
        Pipeline.run(
                handle,
                writes -> ReplacedTable.add(
                        writes, objects.stream().flatMap(Rewritten::replaced).toList()));
        Inserts.each(
                handle,
                "UPDATE ledger_object SET state = '', packed = ? WHERE id = ?",
                objects,
                each -> List.of(each.packed(), each.object().id()));
        return objects.stream().map(Rewritten::object).collect(Collectors.toMap(Stored::id, Stored::state));
    }

    private static void rewriteChanges(Handle handle, List<OldChange> page, Map<Long, State> objects) {
        List<List<Object>> updates = new ArrayList<>();
        for (OldChange old : page) {
            if (!old.json().isEmpty()) {
                State object = objects.get(old.objectId());
                ifReadable(() -> pack(old, object)).ifPresent(packed -> updates.add(List.of(packed, old.seq())));
            }
        }
        Inserts.each(handle, "UPDATE ledger_change SET writes = '', packed = ? WHERE seq = ?", updates, row -> row);
    }

    private static byte[] pack(OldChange change, @Nullable State object) {
        List<Write> writes = JsonRows.readWrites(change.json());
        return object != null && object.isOnly(change.timestamp(), writes)
                ? ChangeTable.IN_OBJECT
                : StoredForm.write(writes);
    }

    /** Some damage gets through the parser, and shows only when the row is encoded. */
    private static <T> Optional<T> ifReadable(Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (RuntimeException damaged) {
            return Optional.empty();
        }
    }
}
