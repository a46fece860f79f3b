package org.openibrd.ledger;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.Statements;
import org.openibrd.text.Json;

/** Reads objects for a projection or a search, which knows its own tables and nothing of how objects are stored. */
public final class ObjectQueries {
    /**
     * A table whose rows each name an object by its {@link Stored#id}. The {@code rest} of a query is its WHERE, ORDER BY
     * and LIMIT, on that table's columns.
     *
     * @param table its name and an alias other than {@code o}, such as "notice n"
     */
    public record Join(String table, String idColumn) {
        public List<State> list(Handle handle, String rest, Object... arguments) {
            return handle.select(select(rest), arguments)
                    .map((row, context) -> ObjectTable.read(row).state())
                    .list();
        }

        /** The same as a point read, so {@code rest} is a constant. */
        public List<State> pointRead(Database database, String rest, String... arguments) {
            return database.pointRead(select(rest), row -> ObjectTable.read(row).state(), arguments);
        }

        private String select(String rest) {
            return ObjectTable.COLUMNS + "FROM " + table + " JOIN ledger_object o ON o.id = " + idColumn + " " + rest;
        }
    }

    /** A query for the ids of objects. Its parameters are their type, their first key, and a key after their last. */
    public static final String IDS_BY_KEY =
            "SELECT o.id FROM ledger_object o WHERE o.type = ? AND o.key >= ? AND o.key < ?";

    private ObjectQueries() {}

    /** The first characters that several keys of a type share, those of erased objects too. It reads every key. */
    public static List<String> sharedPrefixes(Handle handle, String type, int length) {
        return handle.select(
                        "SELECT substr(key, 1, ?) FROM ledger_object WHERE type = ? GROUP BY 1 HAVING count(*) > 1",
                        length,
                        type)
                .mapTo(String.class)
                .list();
    }

    /** In no particular order, erased objects too. */
    public static List<Stored> withIds(Handle handle, Dialect dialect, long[] ids) {
        return handle.select(
                        ObjectTable.COLUMNS + "FROM ledger_object o WHERE o.id" + dialect.amongIds(), Json.write(ids))
                .map(ObjectTable::map)
                .list();
    }

    /** As {@link #withIds}, without the rows that are damaged. */
    public static List<Stored> readable(Handle handle, Dialect dialect, Collection<Long> ids) {
        String sql = ObjectTable.COLUMNS + "FROM ledger_object o WHERE o.id" + dialect.amongIds();
        return Statements.list(handle, sql, ObjectTable.Row::of, Json.write(ids)).stream()
                .flatMap(row -> decodeUnlessDamaged(row).stream())
                .toList();
    }

    static Optional<Stored> decodeUnlessDamaged(ObjectTable.Row row) {
        try {
            return Optional.of(row.decode());
        } catch (RuntimeException damaged) {
            return Optional.empty();
        }
    }

    /** The {@link Ledger#history} of each of these objects, by its key, in one query. */
    public static Map<String, List<Change>> histories(Handle handle, Dialect dialect, String type, List<String> keys) {
        Set<Long> seen = new HashSet<>();
        return ChangeTable.of(handle, dialect, type, keys).stream()
                .filter(change -> seen.add(change.id()))
                .collect(Collectors.groupingBy(change -> change.object().key()));
    }

    /** In no particular order, erased objects too. */
    public static List<State> startingWith(Handle handle, Dialect dialect, String type, Collection<String> prefixes) {
        return ObjectTable.startingWith(handle, dialect, type, prefixes).stream()
                .map(Stored::state)
                .toList();
    }

    /**
     * As {@link Ledger#startingWith}, for many prefixes of one length, made of ASCII letters and digits. Those that share
     * their first {@code stem} characters take one search of the index together, so few keys should share that many.
     */
    public static List<State> startingWithAny(Database database, String type, Collection<String> prefixes, int stem) {
        if (prefixes.isEmpty()) {
            return List.of();
        }
        // A run is its prefixes in order, so its two ends bound the search.
        Collection<String> runs = prefixes.stream()
                .sorted()
                .collect(Collectors.groupingBy(
                        prefix -> prefix.substring(0, stem), LinkedHashMap::new, Collectors.joining(" ")))
                .values();
        String from = switch (database.dialect()) {
            case SQLITE -> """
                    FROM json_each(?) run CROSS JOIN ledger_object o
                    WHERE o.type = ? AND o.key >= substr(run.value, 1, #) AND o.key < substr(run.value, -#) || ?
                    AND instr(run.value, substr(o.key, 1, #)) > 0""";
            // Reading the runs from JSON would take a fifth of the time.
            case POSTGRESQL -> """
                    FROM unnest(string_to_array(?, ',')) run, LATERAL (SELECT * FROM ledger_object o
                    WHERE o.type = ? AND o.key >= left(run, #) AND o.key < right(run, #) || ?
                    AND strpos(run, left(o.key, #)) > 0 OFFSET 0) o""";
        };
        String sql = ObjectTable.COLUMNS
                + from.replace("#", Integer.toString(prefixes.iterator().next().length()));
        String list = database.dialect() == Dialect.SQLITE ? Json.write(runs) : String.join(",", runs);
        return database.pointRead(sql, ObjectTable::read, list, type, ObjectTable.END).stream()
                .map(Stored::state)
                .filter(State::exists)
                .toList();
    }

    /**
     * An SQL expression: how many objects have keys that start with a column's value, erased ones too. It reads only an
     * index. It has one parameter, the type.
     */
    public static String countStartingWith(String column) {
        return "(SELECT count(*) FROM ledger_object o WHERE o.type = ? AND o.key >= " + column + " AND o.key < "
                + column + " || '" + ObjectTable.END + "')";
    }
}
