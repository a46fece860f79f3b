package org.openibrd.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.StatementContext;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.db.Pipeline;
import org.openibrd.db.Statements;
import org.openibrd.text.Json;
import org.openibrd.text.PlainText;

/** The SQL for {@code ledger_object}. */
final class ObjectTable {
    static final String COLUMNS = "SELECT o.id, o.type, o.key, o.state, o.packed ";

    static final String FROM_RANGE = "FROM ledger_object o WHERE type = ? AND key >= ? AND key < ?";
    static final String STARTING_WITH = COLUMNS + FROM_RANGE + " ORDER BY key";

    private static final String ONE = COLUMNS + "FROM ledger_object o WHERE type = ? AND key = ?";
    static final String PREFIXED = "o.type = ? AND o.key >= list.value AND o.key < list.value || ?";

    /** Sorts after every character that a key may go on with. */
    static final String END = Character.toString(Character.MAX_CODE_POINT);

    /** A row of {@link #COLUMNS}, which any thread may decode. Only a row of release 1.0.0 has JSON. */
    @SuppressWarnings("ArrayRecordComponent")
    record Row(long id, Ref ref, String json, byte[] packed) {
        static Row of(ResultSet row) throws SQLException {
            return new Row(
                    row.getLong(1), new Ref(row.getString(2), row.getString(3)), row.getString(4), row.getBytes(5));
        }

        Stored decode() {
            return json.isEmpty()
                    ? new Stored(id, StoredForm.readState(ref, packed))
                    : JsonRows.readObject(id, ref, json);
        }
    }

    private ObjectTable() {}

    /** Maps a row of {@link #COLUMNS}. */
    static Stored map(ResultSet row, StatementContext context) throws SQLException {
        return read(row);
    }

    static Stored read(ResultSet row) throws SQLException {
        return Row.of(row).decode();
    }

    static Optional<Stored> find(Handle handle, Ref ref) {
        return PlainText.isLine(ref.key())
                ? Statements.list(handle, ONE, ObjectTable::read, ref.type(), ref.key()).stream()
                        .findFirst()
                : Optional.empty();
    }

    static Optional<Stored> find(Database database, Ref ref) {
        return PlainText.isLine(ref.key())
                ? database.pointRead(ONE, ObjectTable::read, ref.type(), ref.key()).stream()
                        .findFirst()
                : Optional.empty();
    }

    static List<Stored> find(Handle handle, Dialect dialect, String type, Collection<String> keys) {
        String sql = forEach(dialect, "o.type = ? AND o.key = list.value");
        return Statements.list(handle, sql, ObjectTable::read, Json.write(keys), type);
    }

    static List<Stored> startingWith(Database database, String type, String prefix) {
        if (!PlainText.isLine(prefix)) {
            return List.of();
        }
        return database.pointRead(STARTING_WITH, ObjectTable::read, type, prefix, prefix + END);
    }

    static List<Stored> startingWith(Handle handle, Dialect dialect, String type, Collection<String> prefixes) {
        return Statements.list(handle, forEach(dialect, PREFIXED), ObjectTable::read, Json.write(prefixes), type, END);
    }

    static List<Stored> startingWith(Database database, String type, Collection<String> prefixes) {
        return database.pointRead(
                forEach(database.dialect(), PREFIXED), ObjectTable::read, Json.write(prefixes), type, END);
    }

    static List<Row> page(Handle handle, String type, String afterKey, int limit) {
        return handle.select(
                        COLUMNS + "FROM ledger_object o WHERE type = ? AND key > ? ORDER BY key LIMIT ?",
                        type,
                        afterKey,
                        limit)
                .map((row, context) -> Row.of(row))
                .list();
    }

    static Optional<Long> id(Handle handle, Ref ref) {
        return handle.select("SELECT id FROM ledger_object WHERE type = ? AND key = ?", ref.type(), ref.key())
                .mapTo(Long.class)
                .findOne();
    }

    static long lastId(Handle handle) {
        return Statements.list(handle, "SELECT coalesce(max(id), 0) FROM ledger_object", row -> row.getLong(1))
                .getFirst();
    }

    /** Gives an object that has had no change its row. */
    static void reserve(Handle handle, long id, Ref ref) {
        State absent = State.absent(ref);
        Pipeline.run(
                handle, writes -> save(writes, List.of(new Stored(id, absent)), List.of(StoredForm.write(absent))));
    }

    static void save(Pipeline writes, List<Stored> objects, List<byte[]> packed) {
        // Rows beyond the last are new, and can be added in bulk. For a few, asking costs more than that saves.
        long lastId = objects.size() < Inserts.FEWEST_FOR_COPY ? Long.MAX_VALUE : lastId(writes.handle());
        List<List<Object>> added = new ArrayList<>();
        List<List<Object>> others = new ArrayList<>();
        for (int at = 0; at < objects.size(); at++) {
            long id = objects.get(at).id();
            Ref ref = objects.get(at).state().ref();
            (id > lastId ? added : others).add(List.of(id, ref.type(), ref.key(), "", packed.get(at)));
        }
        String table = "ledger_object (id, type, key, state, packed)";
        writes.into(table, added, row -> row);
        writes.each(
                "INSERT INTO " + table
                        + " VALUES (?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET state = '', packed = excluded.packed",
                others,
                row -> row);
    }

    private static String forEach(Dialect dialect, String condition) {
        return COLUMNS + fromEach(dialect, condition);
    }

    /** One search of the index for each value. The joins are spelt so that neither planner may scan instead. */
    static String fromEach(Dialect dialect, String condition) {
        return "FROM " + dialect.list()
                + switch (dialect) {
                    case SQLITE -> " CROSS JOIN ledger_object o WHERE " + condition;
                    case POSTGRESQL -> ", LATERAL (SELECT * FROM ledger_object o WHERE " + condition + " OFFSET 0) o";
                };
    }
}
