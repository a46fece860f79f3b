package org.openibrd.search;

import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.text.Json;

/** SQLite's FTS5 indexes of a table's columns, which are kept in step by hand. PostgreSQL keeps its own indexes. */
enum TextIndex {
    WORDS("search_trigrams_words", "search_word", List.of("word")),
    ALIASES("search_aliases", "search_row", SearchIndex.ALIASES),
    PHONES("search_trigrams_phones", "search_row", List.of(SearchIndex.PHONES)),
    IDENTITIES(
            "search_identities",
            "search_row",
            Stream.concat(Stream.of("hex_id"), SearchColumn.IDENTITY_COLUMNS.stream())
                    .toList());

    static final List<TextIndex> OF_ROWS = List.of(ALIASES, PHONES, IDENTITIES);

    final String table;
    private final String content;

    @SuppressWarnings("ImmutableEnumChecker") // Each is an unmodifiable list.
    final List<String> columns;

    TextIndex(String table, String content, List<String> columns) {
        this.table = table;
        this.content = content;
        this.columns = columns;
    }

    /** The rows that meet a query in FTS5's own language. */
    Clause matching(String query) {
        return Clause.of("id IN (SELECT rowid FROM %1$s WHERE %1$s MATCH ?)".formatted(table), query);
    }

    /** FTS5 writes one segment a statement, provided that the ids ascend. */
    void add(Handle handle, List<Long> ids) {
        run(handle, "INSERT INTO %1$s (rowid, %2$s) SELECT id, %2$s", ids);
    }

    /** The rows must still hold what was indexed. */
    void remove(Handle handle, List<Long> ids) {
        run(handle, "INSERT INTO %1$s (%1$s, rowid, %2$s) SELECT 'delete', id, %2$s", ids);
    }

    /** A row with none of the columns is left out. So a row from before they were added is never removed in error. */
    private void run(Handle handle, String statement, List<Long> ids) {
        if (!ids.isEmpty()) {
            handle.execute(
                    statement.formatted(table, String.join(", ", columns)) + " FROM " + content + " WHERE id"
                            + Dialect.SQLITE.amongIds() + " AND coalesce(" + String.join(", ", columns)
                            + ", NULL) IS NOT NULL ORDER BY id",
                    Json.write(ids));
        }
    }
}
