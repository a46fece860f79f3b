package org.openibrd.db;

import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Small facts that belong to this site alone and are never replicated, by name. */
public final class SiteState {
    private SiteState() {}

    public static Optional<String> get(Handle handle, String name) {
        return handle.select("SELECT value FROM site_state WHERE name = ?", name)
                .mapTo(String.class)
                .findOne();
    }

    /** By the path that a look-up takes, outside any transaction. */
    public static Optional<String> get(Database database, String name) {
        return database.pointRead("SELECT value FROM site_state WHERE name = ?", row -> row.getString(1), name).stream()
                .findFirst();
    }

    public static void put(Handle handle, String name, String value) {
        handle.execute(
                "INSERT INTO site_state (name, value) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                name,
                value);
    }

    /** Returns the value that stands. Of two processes that try at once, both get the same. */
    public static String putIfAbsent(Handle handle, String name, String value) {
        handle.execute("INSERT INTO site_state (name, value) VALUES (?, ?) ON CONFLICT (name) DO NOTHING", name, value);
        return get(handle, name).orElseThrow();
    }

    public static void remove(Handle handle, String name) {
        handle.execute("DELETE FROM site_state WHERE name = ?", name);
    }
}
