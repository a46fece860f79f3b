package org.openibrd.ledger;

import java.util.Collection;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.text.Json;

/** The SQL for {@code ledger_replaced}. It is apart from the objects' rows, so that those do not grow with each edit. */
final class ReplacedTable {
    /** An SQL expression for {@link #parse}: all that is replaced in the object {@code o}. */
    static final String OF_OBJECT = "coalesce((SELECT string_agg(r.change_id || ' ' || r.group_name, '\n') "
            + "FROM ledger_replaced r WHERE r.object_id = o.id), '')";

    record Row(long objectId, Replaced replaced) {}

    /** A change, and its object's {@link Stored#id}. */
    record Key(long objectId, long changeId) {}

    private ReplacedTable() {}

    static List<Replaced> parse(String ofObject) {
        return ofObject.lines()
                .map(line -> line.split(" ", 2))
                .map(parts -> new Replaced(parts[1], Long.parseLong(parts[0])))
                .toList();
    }

    /** One search of the index for each key. The joins are spelt so that neither planner may scan instead. */
    static List<Row> find(Handle handle, Dialect dialect, List<Key> keys) {
        if (keys.isEmpty()) {
            return List.of();
        }
        String from = switch (dialect) {
            case SQLITE -> """
                json_each(?) AS list CROSS JOIN ledger_replaced r
                WHERE r.object_id = list.value ->> 'objectId' AND r.change_id = list.value ->> 'changeId'""";
            case POSTGRESQL -> """
                json_to_recordset(CAST(? AS json)) AS list ("objectId" BIGINT, "changeId" BIGINT), LATERAL
                (SELECT * FROM ledger_replaced WHERE object_id = "objectId" AND change_id = "changeId" OFFSET 0) r""";
        };
        return handle.select("SELECT r.object_id, r.group_name, r.change_id FROM " + from, Json.write(keys))
                .map((row, context) -> new Row(row.getLong(1), new Replaced(row.getString(2), row.getLong(3))))
                .list();
    }

    static void add(Handle handle, Collection<Row> rows) {
        Inserts.each(
                handle,
                "INSERT INTO ledger_replaced (object_id, change_id, group_name) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                rows,
                row -> List.of(
                        row.objectId(),
                        row.replaced().changeId(),
                        row.replaced().group()));
    }

    static void delete(Handle handle, long objectId) {
        handle.execute("DELETE FROM ledger_replaced WHERE object_id = ?", objectId);
    }
}
