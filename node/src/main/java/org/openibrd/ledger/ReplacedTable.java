package org.openibrd.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.db.Pipeline;
import org.openibrd.db.Statements;
import org.openibrd.text.Json;

/**
 * The SQL for {@code ledger_replaced}. It is apart from the objects' rows, so that those do not grow with each edit. A row
 * names a change, and the groups in which its versions were replaced together.
 */
final class ReplacedTable {
    /** An SQL expression for {@link #parse}: all that is replaced in the object {@code o}. */
    static final String OF_OBJECT = "coalesce((SELECT string_agg(r.change_id || ' ' || r.group_names, '\n') "
            + "FROM ledger_replaced r WHERE r.object_id = o.id), '')";

    /** No name holds it. */
    private static final String SEPARATOR = "\t";

    /** The names are part of the key, which must fit an entry of a PostgreSQL index. More names go in another row. */
    private static final int LONGEST_NAMES = 600;

    record Row(long objectId, Replaced replaced) {}

    /** A change, and its object's {@link Stored#id}. */
    record Key(long objectId, long changeId) {}

    private ReplacedTable() {}

    static List<Replaced> parse(String ofObject) {
        return ofObject.lines()
                .map(line -> line.split(" ", 2))
                .flatMap(parts -> split(Long.parseLong(parts[0]), parts[1]).stream())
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
        String sql = "SELECT r.object_id, r.change_id, r.group_names FROM " + from;
        return Statements.read(handle, sql, ReplacedTable::read, Json.write(keys));
    }

    static void add(Pipeline writes, Collection<Row> rows) {
        Map<Key, String> names = new LinkedHashMap<>();
        List<List<Object>> joined = new ArrayList<>();
        for (Row row : rows) {
            Key key = new Key(row.objectId(), row.replaced().changeId());
            String group = row.replaced().group();
            String earlier = names.put(key, group);
            if (earlier != null && earlier.length() + group.length() < LONGEST_NAMES) {
                names.put(key, earlier + SEPARATOR + group);
            } else if (earlier != null) {
                joined.add(List.of(key.objectId(), key.changeId(), earlier));
            }
        }
        names.forEach((key, groups) -> joined.add(List.of(key.objectId(), key.changeId(), groups)));
        writes.each(
                "INSERT INTO ledger_replaced (object_id, change_id, group_names) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                joined,
                row -> row);
        writes.renewStatistics("ledger_replaced", joined.size());
    }

    static void delete(Handle handle, long objectId) {
        handle.execute("DELETE FROM ledger_replaced WHERE object_id = ?", objectId);
    }

    private static List<Row> read(ResultSet row) throws SQLException {
        List<Row> rows = new ArrayList<>();
        while (row.next()) {
            for (Replaced replaced : split(row.getLong(2), row.getString(3))) {
                rows.add(new Row(row.getLong(1), replaced));
            }
        }
        return rows;
    }

    private static List<Replaced> split(long changeId, String groups) {
        return Stream.of(groups.split(SEPARATOR, -1))
                .map(group -> new Replaced(group, changeId))
                .toList();
    }
}
