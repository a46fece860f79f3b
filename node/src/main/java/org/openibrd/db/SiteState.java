package org.openibrd.db;

import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Small facts that belong to this site alone and are never replicated, by name. */
public final class SiteState {
    public static final String TOPIC = "site_state";

    private static final String VALUE = "SELECT value FROM site_state WHERE name = ?";

    private SiteState() {}

    public static Optional<String> get(Handle handle, String name) {
        return Statements.list(handle, VALUE, row -> row.getString(1), name).stream()
                .findFirst();
    }

    /** From memory, unless some fact has changed since this one was read. It sees only what is committed. */
    public static Optional<String> get(Database database, String name) {
        Map<String, Optional<String>> known = database.knownState();
        if (!known.containsKey(name)) {
            Optional<String> value = database.pointRead(VALUE, row -> row.getString(1), name).stream()
                    .findFirst();
            known.put(name, value);
        }
        return known.getOrDefault(name, Optional.empty());
    }

    public static void put(Handle handle, String name, String value) {
        change(
                handle,
                "INSERT INTO site_state (name, value) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                name,
                value);
    }

    /** Returns the value that stands. Of two processes that try at once, both get the same. */
    public static String putIfAbsent(Handle handle, String name, String value) {
        change(handle, "INSERT INTO site_state (name, value) VALUES (?, ?) ON CONFLICT (name) DO NOTHING", name, value);
        return get(handle, name).orElseThrow();
    }

    public static void remove(Handle handle, String name) {
        change(handle, "DELETE FROM site_state WHERE name = ?", name);
    }

    /** Removes the fact only if it still has this value. */
    public static void remove(Handle handle, String name, String value) {
        change(handle, "DELETE FROM site_state WHERE name = ? AND value = ?", name, value);
    }

    private static void change(Handle handle, String sql, String... arguments) {
        if (handle.execute(sql, (Object[]) arguments) > 0) {
            Commits.note(handle, TOPIC);
        }
    }
}
