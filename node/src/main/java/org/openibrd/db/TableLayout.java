package org.openibrd.db;

import java.util.List;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** A table, by the names that are the same in both databases. */
public record TableLayout(String name, List<String> columns) {
    public TableLayout {
        columns = List.copyOf(columns);
    }

    /** A site's ordinary tables in the order in which they were made, so that each follows those it refers to. */
    static List<TableLayout> all(Handle handle, Dialect dialect) {
        String tables = switch (dialect) {
            case SQLITE -> """
                SELECT m.name FROM sqlite_master m JOIN pragma_table_list t ON t.name = m.name AND t.schema = 'main'
                WHERE m.type = 'table' AND t.type = 'table' AND m.name NOT GLOB 'sqlite_*' ORDER BY m.rowid""";
            case POSTGRESQL -> """
                SELECT relname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
                WHERE relkind = 'r' AND nspname = current_schema() ORDER BY c.oid""";
        };
        String columns = switch (dialect) {
            case SQLITE -> "SELECT name FROM pragma_table_info(?) ORDER BY cid";
            case POSTGRESQL -> """
                SELECT column_name FROM information_schema.columns
                WHERE table_schema = current_schema() AND table_name = ? AND is_generated = 'NEVER'
                ORDER BY ordinal_position""";
        };
        return handle.select(tables).mapTo(String.class).list().stream()
                .filter(name -> !name.startsWith(StagedTable.PREFIX))
                .map(name -> new TableLayout(
                        name, handle.select(columns, name).mapTo(String.class).list()))
                .toList();
    }

    String quotedName() {
        return quote(name);
    }

    String quotedColumns() {
        return columns.stream().map(TableLayout::quote).collect(Collectors.joining(", "));
    }

    String select() {
        return "SELECT " + quotedColumns() + " FROM " + quotedName();
    }

    static String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }
}
