package org.openibrd.db;

import org.jdbi.v3.core.Handle;

/**
 * PostgreSQL plans to scan a table that it last saw small, and each connection keeps such a plan until the table is analysed
 * again. Autovacuum takes up to a minute to do that, and an upload fills a table much sooner.
 */
public final class Statistics {
    /** Fewer rows at a time cannot outrun autovacuum by much. */
    private static final int MANY_ROWS = 16;

    /** From this size on, a row is sought by the index. */
    private static final int MANY_PAGES = 20;

    private Statistics() {}

    /** Call it after adding rows to a table that is searched once for each row of another. */
    public static void renewIfOutgrown(Handle transaction, String table, int added) {
        if (added < MANY_ROWS || Dialect.of(transaction) == Dialect.SQLITE) {
            return;
        }
        String pages = "SELECT relpages FROM pg_class WHERE oid = CAST(? AS regclass)";
        if (Statements.list(transaction, pages, row -> row.getInt(1), table).getFirst() < MANY_PAGES) {
            transaction.execute("ANALYZE (SKIP_LOCKED) " + table);
        }
    }
}
