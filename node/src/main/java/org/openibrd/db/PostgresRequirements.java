package org.openibrd.db;

import org.jdbi.v3.core.Handle;
import org.openibrd.text.RefusedException;

/** What a PostgreSQL database must be before a site moves in. A site that already lives in one is never turned out. */
final class PostgresRequirements {
    /** The first version in which a database's owner, and not only a superuser, may add the extension pg_trgm. */
    private static final int LEAST_VERSION = 13;

    private PostgresRequirements() {}

    static void check(Handle database) {
        check(Integer.parseInt(setting(database, "server_version_num")) / 10_000, setting(database, "server_encoding"));
    }

    static void check(int version, String encoding) {
        if (version < LEAST_VERSION) {
            throw RefusedException.unavailable("That server is PostgreSQL " + version + ", and a site needs version "
                    + LEAST_VERSION + " or later. Upgrade the server, or use SQLite.");
        }
        if (!encoding.equals("UTF8")) {
            throw RefusedException.unavailable("That database has the encoding " + encoding
                    + ", and a site needs UTF8 to hold names in every script. Make another with: "
                    + "createdb --owner USER --encoding UTF8 --locale C.UTF-8 --template template0 NAME");
        }
    }

    private static String setting(Handle database, String name) {
        return database.select("SELECT current_setting(?)", name)
                .mapTo(String.class)
                .one();
    }
}
