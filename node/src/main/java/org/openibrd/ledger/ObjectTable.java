package org.openibrd.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.StatementContext;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.text.Json;
import org.openibrd.text.PlainText;

/** The SQL for {@code ledger_object}. */
public final class ObjectTable {
    private static final String COLUMNS = "SELECT o.id, o.type, o.key, o.state ";

    /** Sorts after every character that a key may go on with. */
    private static final String END = Character.toString(Character.MAX_CODE_POINT);

    private ObjectTable() {}

    /** Maps a row that starts with this table's id, type, key and state. For queries that join a projection. */
    public static Stored map(ResultSet row, StatementContext context) throws SQLException {
        return read(row);
    }

    private static Stored read(ResultSet row) throws SQLException {
        Ref ref = new Ref(row.getString(2), row.getString(3));
        return new Stored(row.getLong(1), StoredForm.readState(ref, row.getString(4)));
    }

    static Optional<Stored> find(Handle handle, Ref ref) {
        if (!PlainText.isLine(ref.key())) {
            return Optional.empty();
        }
        return handle.select(COLUMNS + "FROM ledger_object o WHERE type = ? AND key = ?", ref.type(), ref.key())
                .map(ObjectTable::map)
                .findOne();
    }

    static List<Stored> find(Handle handle, Dialect dialect, String type, Collection<String> keys) {
        return forEach(handle, dialect, keys, "o.type = ? AND o.key = list.value", type);
    }

    static List<Stored> startingWith(Database database, String type, String prefix) {
        if (!PlainText.isLine(prefix)) {
            return List.of();
        }
        return database.probe(
                COLUMNS + "FROM ledger_object o WHERE type = ? AND key >= ? AND key < ? ORDER BY key",
                ObjectTable::read,
                type,
                prefix,
                prefix + END);
    }

    static List<Stored> startingWith(Handle handle, Dialect dialect, String type, Collection<String> prefixes) {
        return forEach(
                handle, dialect, prefixes, "o.type = ? AND o.key >= list.value AND o.key < list.value || ?", type, END);
    }

    static List<Stored> page(Handle handle, String type, String afterKey, int limit) {
        return handle.select(
                        COLUMNS + "FROM ledger_object o WHERE type = ? AND key > ? ORDER BY key LIMIT ?",
                        type,
                        afterKey,
                        limit)
                .map(ObjectTable::map)
                .list();
    }

    static Optional<Long> id(Handle handle, Ref ref) {
        return handle.select("SELECT id FROM ledger_object WHERE type = ? AND key = ?", ref.type(), ref.key())
                .mapTo(Long.class)
                .findOne();
    }

    static long lastId(Handle handle) {
        return handle.select("SELECT coalesce(max(id), 0) FROM ledger_object")
                .mapTo(long.class)
                .one();
    }

    static void save(Handle handle, Collection<Stored> objects) {
        String sql = """
                INSERT INTO ledger_object (id, type, key, state) VALUES (?, ?, ?, ?)
                ON CONFLICT (id) DO UPDATE SET state = excluded.state""";
        Inserts.each(handle, sql, objects, object -> {
            State state = object.state();
            return List.of(object.id(), state.ref().type(), state.key(), StoredForm.write(state));
        });
    }

    /** One probe of the index for each value. The joins are spelt so that neither planner may scan instead. */
    private static List<Stored> forEach(
            Handle handle, Dialect dialect, Collection<String> values, String condition, String... arguments) {
        Query query = handle.createQuery(COLUMNS + "FROM " + dialect.list()
                + switch (dialect) {
                    case SQLITE -> " CROSS JOIN ledger_object o WHERE " + condition;
                    case POSTGRESQL -> ", LATERAL (SELECT * FROM ledger_object o WHERE " + condition + " OFFSET 0) o";
                });
        query.bind(0, Json.write(values));
        for (int i = 0; i < arguments.length; i++) {
            query.bind(i + 1, arguments[i]);
        }
        return query.map(ObjectTable::map).list();
    }
}
