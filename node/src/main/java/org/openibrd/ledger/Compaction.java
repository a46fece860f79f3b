package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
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

    private record Old(long seq, long objectId, Timestamp timestamp, String json) {}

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
        List<Old> page = handle.select("""
                        SELECT seq, object_id, stamp_time, stamp_site, id, writes
                        FROM ledger_change WHERE seq > ? ORDER BY seq LIMIT ?""", after.get(), PAGE)
                .map((row, context) -> new Old(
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

    private static Map<Long, State> rewriteObjects(Handle handle, Dialect dialect, List<Old> page) {
        List<Stored> objects = handle.select(
                        ObjectTable.COLUMNS + "FROM ledger_object o WHERE o.state <> '' AND o.id" + dialect.amongIds(),
                        Json.write(page.stream().map(Old::objectId).toList()))
                .map((row, context) -> ObjectTable.Row.of(row))
                .withStream(rows ->
                        rows.flatMap(row -> ifReadable(row::decode).stream()).toList());
        ReplacedTable.add(
                handle,
                objects.stream()
                        .flatMap(object ->
                                object.replacedInRow().stream().map(each -> new ReplacedTable.Row(object.id(), each)))
                        .toList());
        Inserts.each(
                handle,
                "UPDATE ledger_object SET state = '', packed = ? WHERE id = ?",
                objects,
                object -> List.of(StoredForm.write(object.state()), object.id()));
        return objects.stream().collect(Collectors.toMap(Stored::id, Stored::state));
    }

    private static void rewriteChanges(Handle handle, List<Old> page, Map<Long, State> objects) {
        List<List<Object>> updates = new ArrayList<>();
        for (Old old : page) {
            if (!old.json().isEmpty()) {
                State object = objects.get(old.objectId());
                ifReadable(() -> JsonRows.readWrites(old.json()))
                        .map(writes -> object != null && object.isOnly(old.timestamp(), writes)
                                ? ChangeTable.IN_OBJECT
                                : StoredForm.write(writes))
                        .ifPresent(packed -> updates.add(List.of(packed, old.seq())));
            }
        }
        Inserts.each(handle, "UPDATE ledger_change SET writes = '', packed = ? WHERE seq = ?", updates, row -> row);
    }

    private static <T> Optional<T> ifReadable(Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (RuntimeException damaged) {
            return Optional.empty();
        }
    }
}
