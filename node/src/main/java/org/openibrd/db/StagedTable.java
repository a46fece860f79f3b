package org.openibrd.db;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/**
 * A copy of a table's layout without its indexes, which is filled over many transactions and then takes the table's
 * place. Nobody sees half of the rows, and an index is built much faster after its rows than with them. The layout is
 * read from the database's catalogue, so it follows the migrations. Backups leave staged tables out.
 */
public record StagedTable(Dialect dialect, String target) {
    static final String PREFIX = "staged_";

    /** Differs after an upgrade, which migrates a table but not its staged copy. */
    public static int schemaVersion(Handle handle) {
        return TableLoader.level(handle);
    }

    public String name() {
        return PREFIX + target;
    }

    public boolean exists(Handle handle) {
        String sql = switch (dialect) {
            case SQLITE -> "SELECT count(*) FROM sqlite_master WHERE name = ?";
            case POSTGRESQL -> "SELECT count(*) FROM pg_tables WHERE schemaname = current_schema() AND tablename = ?";
        };
        return handle.select(sql, name()).mapTo(int.class).one() > 0;
    }

    public void create(Handle handle) {
        handle.execute("CREATE TABLE " + name() + " "
                + switch (dialect) {
                    case SQLITE -> sqliteLayout(handle);
                    case POSTGRESQL -> "(LIKE " + target + " INCLUDING ALL EXCLUDING INDEXES)";
                });
    }

    public void drop(Handle handle) {
        handle.execute("DROP TABLE IF EXISTS " + name());
    }

    /** Drops each target with all that it holds, renames its staged table, and gives that the target's indexes. */
    public static void replaceTargets(Handle handle, List<StagedTable> tables) {
        if (tables.getFirst().dialect == Dialect.POSTGRESQL) {
            // While one table's indexes are built, a reader could otherwise take the next table, wait, and so deadlock.
            handle.execute(
                    "LOCK TABLE " + tables.stream().map(StagedTable::target).collect(Collectors.joining(", ")));
        } else {
            // A second thread shares the sorting for a large index.
            handle.execute("PRAGMA threads = 1");
        }
        tables.forEach(table -> table.replaceTarget(handle));
    }

    private void replaceTarget(Handle handle) {
        List<String> lastSteps = switch (dialect) {
            case SQLITE -> sqliteIndexes(handle);
            case POSTGRESQL -> postgresIndexesAndCounters(handle);
        };
        handle.execute("DROP TABLE " + target);
        handle.execute("ALTER TABLE " + name() + " RENAME TO " + target);
        lastSteps.forEach(handle::execute);
    }

    /** The primary key stays, since SQLite keeps the rows in it. */
    private String sqliteLayout(Handle handle) {
        return handle.select("""
                SELECT '(' || group_concat(name || ' ' || type || iif("notnull", ' NOT NULL', '')
                                           || coalesce(' DEFAULT ' || dflt_value, ''), ', ' ORDER BY cid)
                    || ', PRIMARY KEY (' || group_concat(iif(pk > 0, name, NULL), ', ' ORDER BY pk) || '))'
                    || (SELECT iif(sql LIKE '%WITHOUT ROWID%', ' WITHOUT ROWID', '') FROM sqlite_master WHERE name = ?)
                FROM pragma_table_info(?)""", target, target).mapTo(String.class).one();
    }

    /** SQLite cannot add a UNIQUE constraint to a table, so each becomes a unique index. */
    private List<String> sqliteIndexes(Handle handle) {
        return handle.select("""
                SELECT coalesce(m.sql, (
                    SELECT format('CREATE UNIQUE INDEX %s_%s_key ON %s (%s)', m.tbl_name,
                        group_concat(c.name, '_' ORDER BY seqno), m.tbl_name, group_concat(c.name, ', ' ORDER BY seqno))
                    FROM pragma_index_info(i.name) c))
                FROM pragma_index_list(?) i JOIN sqlite_master m ON m.name = i.name
                WHERE i.origin <> 'pk' ORDER BY i.seq DESC""", target).mapTo(String.class).list();
    }

    private List<String> postgresIndexesAndCounters(Handle handle) {
        List<String> steps =
                new ArrayList<>(handle.select("""
                SELECT coalesce(
                    'ALTER TABLE ' || CAST(i.indrelid AS regclass) || ' ADD CONSTRAINT ' || quote_ident(c.conname) || ' '
                        || pg_get_constraintdef(c.oid),
                    pg_get_indexdef(i.indexrelid))
                FROM pg_index i LEFT JOIN pg_constraint c ON c.conindid = i.indexrelid
                WHERE i.indrelid = CAST(? AS regclass) ORDER BY i.indexrelid""", target).mapTo(String.class).list());
        steps.addAll(TableLoader.counterUpdates(handle, target));
        steps.add("ANALYZE " + target);
        return steps;
    }
}
