package org.openibrd.ledger;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.db.Statements;
import org.openibrd.text.Json;

/**
 * What a type's {@link ObjectType#follower} has worked out from an object's history. It is local to the site, and few objects
 * have it. It is kept in the object's row, so that a {@link PrefixReader} gets both with one search of the index.
 */
public final class ObjectFacts {
    private static final String ONE = " WHERE type = ? AND key = ? AND facts IS NOT NULL";

    private ObjectFacts() {}

    public static Optional<String> of(Database database, Ref ref) {
        return database
                .pointRead("SELECT facts FROM ledger_object" + ONE, row -> row.getString(1), ref.type(), ref.key())
                .stream()
                .findFirst();
    }

    /** By their keys. */
    public static Map<String, String> of(Handle handle, Dialect dialect, String type, Collection<String> keys) {
        String sql = "SELECT o.key, o.facts "
                + ObjectTable.fromEach(dialect, "o.type = ? AND o.key = list.value AND o.facts IS NOT NULL");
        return Statements.list(
                        handle, sql, row -> Map.entry(row.getString(1), row.getString(2)), Json.write(keys), type)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (one, same) -> one));
    }

    public static void put(Handle handle, Ref ref, String facts) {
        Statements.update(
                handle, "UPDATE ledger_object SET facts = ? WHERE type = ? AND key = ?", facts, ref.type(), ref.key());
    }

    public static void remove(Handle handle, String type, Collection<String> keys) {
        Inserts.each(handle, "UPDATE ledger_object SET facts = NULL" + ONE, keys, key -> List.of(type, key));
    }
}
