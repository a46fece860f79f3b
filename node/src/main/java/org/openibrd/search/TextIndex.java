package org.openibrd.search;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.text.Json;

/** SQLite's FTS5 indexes of a table's columns, which are kept in step by hand. PostgreSQL keeps its own indexes. */
enum TextIndex {
    WORDS("search_trigrams_words", "search_word", List.of("word")),
    NAMES("search_names", "search_row", List.of(NameColumn.VESSEL.key, NameColumn.OWNER.key, NameColumn.CONTACTS.key)),
    USE_NAMES("search_use_names", "search_row", List.of(NameColumn.USES.key)),
    ALIASES("search_aliases", "search_row", SearchRow.ALIASES),
    PHONES("search_phones", "search_row", List.of(SearchRow.PHONES)),
    IDENTITIES("search_identities", "search_row", SearchColumn.IDENTITY_COLUMNS);

    private static final String ADD = "INSERT INTO %1$s (rowid, %2$s) SELECT id, %2$s";

    final String table;
    private final String content;

    @SuppressWarnings("ImmutableEnumChecker") // Each is an unmodifiable list.
    final List<String> columns;

    TextIndex(String table, String content, List<String> columns) {
        this.table = table;
        this.content = content;
        this.columns = columns;
    }

    /** Those of {@code search_row}. */
    static List<TextIndex> ofRows(Dialect dialect) {
        return dialect == Dialect.SQLITE ? List.of(NAMES, USE_NAMES, ALIASES, PHONES, IDENTITIES) : List.of();
    }

    static TextIndex of(NameColumn column) {
        return column == NameColumn.USES ? USE_NAMES : NAMES;
    }

    /** The rows that meet a query in FTS5's own language. */
    Clause matching(String query) {
        return Clause.of("id IN (SELECT rowid FROM %1$s WHERE %1$s MATCH ?)".formatted(table), query);
    }

    void add(Handle handle, long firstId, long lastId) {
        handle.execute(sql(ADD, " BETWEEN ? AND ?"), firstId, lastId);
    }

    /** Ids without a row are passed over, here and in {@link #remove}. */
    void add(Handle handle, List<Long> ids) {
        run(handle, ADD, ids);
    }

    /** The rows must still hold what was indexed. */
    void remove(Handle handle, List<Long> ids) {
        run(handle, "INSERT INTO %1$s (%1$s, rowid, %2$s) SELECT 'delete', id, %2$s", ids);
    }

    private void run(Handle handle, String statement, List<Long> ids) {
        if (!ids.isEmpty()) {
            handle.execute(sql(statement, Dialect.SQLITE.amongIds()), Json.write(ids));
        }
    }

    /** FTS5 writes one segment a statement, provided that the ids ascend. A row with none of the columns is left out. */
    private String sql(String statement, String ids) {
        String all = String.join(", ", columns);
        return statement.formatted(table, all) + " FROM " + content + " WHERE id" + ids + " AND coalesce(" + all
                + ", NULL) IS NOT NULL ORDER BY id";
    }
}
