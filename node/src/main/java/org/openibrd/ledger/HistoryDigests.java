package org.openibrd.ledger;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.text.Json;
import org.openibrd.text.Tokens;

/**
 * Digests of what the log says about objects: who changed them, when, from where, and to what. A change's origin and
 * number are left out, since they move when a fork is settled. A damaged row only differs.
 */
final class HistoryDigests {
    /** PostgreSQL's driver holds a whole result, and some objects have long histories. */
    private static final int OBJECTS_AT_ONCE = 100;

    private HistoryDigests() {}

    /** By the objects' row numbers. An object with no change is left out. */
    static Map<Long, String> of(Handle handle, Dialect dialect, List<Long> objectIds) {
        String sql = """
                SELECT c.object_id, c.id, c.stamp_time, c.made_at, c.stamp_site, c.who, c.address, c.action, %s
                FROM ledger_object o JOIN ledger_change c ON c.object_id = o.id
                WHERE o.id %s ORDER BY o.id, c.id""".formatted(ChangeTable.WRITES, dialect.amongIds());
        Map<Long, String> digests = new HashMap<>();
        for (int from = 0; from < objectIds.size(); from += OBJECTS_AT_ONCE) {
            List<Long> some = objectIds.subList(from, Math.min(objectIds.size(), from + OBJECTS_AT_ONCE));
            handle.select(sql, Json.write(some))
                    .map((row, context) -> Map.entry(
                            row.getLong(1),
                            String.join(
                                    "\n",
                                    Long.toString(row.getLong(2)),
                                    Long.toString(row.getLong(3)),
                                    Long.toString(row.getLong(4)),
                                    row.getString(5),
                                    row.getString(6),
                                    row.getString(7),
                                    row.getString(8),
                                    json(row.getLong(2), row.getString(9), row.getBytes(10)))))
                    .forEach(change -> digests.put(
                            change.getKey(),
                            Tokens.sha256(digests.getOrDefault(change.getKey(), "") + "\n" + change.getValue())));
        }
        return digests;
    }

    private static String json(long changeId, String json, byte[] packed) {
        try {
            return Digests.json(ChangeTable.writes(changeId, json, packed));
        } catch (RuntimeException damaged) {
            return json + HexFormat.of().formatHex(packed);
        }
    }
}
