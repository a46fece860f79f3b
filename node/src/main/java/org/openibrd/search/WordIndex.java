package org.openibrd.search;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.db.Statements;
import org.openibrd.text.Json;

/**
 * The index of names. One part leads from a word to the rows whose {@link NameKey} has it. The other, {@code search_word},
 * lists each word once, so that a piece of a word or a misspelt word is sought among the words and not among the rows.
 */
record WordIndex(Dialect dialect) {
    /** Both databases use their indexes of the rows with further uses only for a query that says this. */
    static final Clause HAS_USES = Clause.of(NameColumn.USES.key + " IS NOT NULL");

    /** The rows whose name in this column meets the query. */
    Clause matching(NameColumn column, WordQuery query) {
        return switch (dialect) {
            case SQLITE -> TextIndex.of(column).matching(fts5(column, query));
            case POSTGRESQL ->
                column == NameColumn.USES
                        ? Clause.of(
                                "id = ANY (ARRAY(SELECT search_rows_with_use(CAST(? AS tsquery))))",
                                query.text(dialect))
                        : SearchSql.REBUILT.and(hasWords(column.key, query));
        };
    }

    /** Those rows, from after FROM to the end of WHERE. Unlike IN, a join reads no more of the index than is fetched. */
    Clause joined(NameColumn column, WordQuery query) {
        return switch (dialect) {
            case SQLITE ->
                Clause.of(
                        "(SELECT rowid AS hit FROM %1$s WHERE %1$s MATCH ?)".formatted(TextIndex.of(column).table)
                                + " CROSS JOIN search_row WHERE id = hit",
                        fts5(column, query));
            case POSTGRESQL -> matching(column, query).within("search_row WHERE ", "");
        };
    }

    /** Those of the words that some name has. */
    List<String> known(Handle handle, Collection<String> words) {
        return handle.select("SELECT word FROM search_word WHERE " + amongWords(), Json.write(words))
                .mapTo(String.class)
                .list();
    }

    /** Some of the words that match a LIKE pattern, which must have three letters in a row. */
    List<String> like(Handle handle, String pattern, int shortest, int longest, int limit) {
        String table = dialect == Dialect.SQLITE ? TextIndex.WORDS.table : "search_word";
        // With a limit in sight, PostgreSQL would scan the table in the hope of reaching it early.
        return handle.select(
                        "WITH found AS MATERIALIZED (SELECT word FROM " + table + " WHERE word LIKE ?)"
                                + " SELECT word FROM found WHERE length(word) BETWEEN ? AND ? LIMIT ?",
                        pattern,
                        shortest,
                        longest,
                        limit)
                .mapTo(String.class)
                .list();
    }

    /**
     * Takes the names of the indexed rows in which they have changed, by id. {@code search_row} and its indexes must
     * already hold the new ones.
     */
    void replace(Handle handle, Map<Long, String> before, Map<Long, String> after, Tail tail) {
        Map<String, Long> rowOfWord = new HashMap<>();
        after.forEach((id, names) -> putWords(names, id, rowOfWord));
        add(handle, rowOfWord);
        Set<String> lost = new HashSet<>();
        before.forEach((id, names) -> {
            Set<String> had = new HashSet<>(NameKey.words(names));
            NameKey.words(after.getOrDefault(id, "")).forEach(had::remove);
            lost.addAll(had);
        });
        if (!lost.isEmpty()) {
            removeUnused(handle, lost, before.keySet(), tail);
        }
    }

    /** For PostgreSQL, where every search reads the entries that wait in an index's pending list. */
    static void mergePendingLists(Handle handle) {
        handle.execute("""
                SELECT gin_clean_pending_list('search_names'), gin_clean_pending_list('search_use_names'),
                    gin_clean_pending_list('search_phones')""");
    }

    static void putWords(String names, Long rowId, Map<String, Long> rowOfWord) {
        for (String word : NameKey.words(names)) {
            rowOfWord.put(word, rowId);
        }
    }

    /** Lists those of the words that are new, each with a row that has it. */
    void add(Handle handle, Map<String, Long> rowOfWord) {
        Set<String> added = rowOfWord.isEmpty() ? Set.of() : unknown(handle, rowOfWord.keySet());
        Inserts.into(
                handle,
                "search_word (word, row_id)",
                added,
                word -> List.of(word, requireNonNull(rowOfWord.get(word))));
        if (dialect == Dialect.SQLITE && !added.isEmpty()) {
            TextIndex.WORDS.add(handle, ids(handle, amongWords(), added));
        }
    }

    private Set<String> unknown(Handle handle, Set<String> words) {
        if (dialect == Dialect.SQLITE) {
            String sql = "SELECT value FROM " + dialect.list()
                    + " WHERE NOT EXISTS (SELECT 1 FROM search_word WHERE word = list.value)";
            return Set.copyOf(Statements.list(handle, sql, row -> row.getString(1), Json.write(words)));
        }
        // PostgreSQL might keep a plan for that query which scans the table once for each word.
        Set<String> unknown = new HashSet<>(words);
        known(handle, words).forEach(unknown::remove);
        return unknown;
    }

    /**
     * Each word names one indexed row that has it, so only a change to that row can leave it unused. A count of its rows would have
     * to be written by every upload.
     */
    private void removeUnused(Handle handle, Set<String> lost, Set<Long> changed, Tail tail) {
        String lastRow = switch (dialect) {
            case SQLITE ->
                Stream.of(TextIndex.NAMES.table, TextIndex.USE_NAMES.table)
                        .map(table -> "(SELECT rowid FROM %1$s WHERE %1$s MATCH word ORDER BY rowid DESC LIMIT 1)"
                                .formatted(table))
                        .collect(Collectors.joining(", ", "coalesce(", ")"));
            // As an expression, or the planner would walk the primary key.
            case POSTGRESQL ->
                NameColumn.ALL.stream()
                        .map(column -> hasWords(column.key, "CAST(word AS tsquery)"))
                        .collect(Collectors.joining(
                                " OR ",
                                "SELECT max(r.id + 0) FROM search_row r WHERE " + SearchSql.REBUILT.sql()
                                        + " AND r.id + 0 <= " + tail.after() + " AND (",
                                ")"));
        };
        handle.execute(
                "UPDATE search_word SET row_id = (" + lastRow + ") WHERE " + amongWords() + " AND row_id + 0"
                        + dialect.amongIds(),
                Json.write(lost),
                Json.write(changed));
        List<Long> unused = ids(handle, "row_id IS NULL AND " + amongWords(), lost);
        if (dialect == Dialect.SQLITE) {
            TextIndex.WORDS.remove(handle, unused);
        }
        handle.execute("DELETE FROM search_word WHERE id" + dialect.amongIds(), Json.write(unused));
    }

    private static List<Long> ids(Handle handle, String condition, Set<String> words) {
        return handle.select("SELECT id FROM search_word WHERE " + condition, Json.write(words))
                .mapTo(Long.class)
                .list();
    }

    private String amongWords() {
        return switch (dialect) {
            case SQLITE -> "word IN (SELECT value FROM " + dialect.list() + ")";
            case POSTGRESQL -> "word = ANY (ARRAY(SELECT value FROM " + dialect.list() + "))";
        };
    }

    private static String fts5(NameColumn column, WordQuery query) {
        return column.key + " : " + query.text(Dialect.SQLITE);
    }

    /** For PostgreSQL. The query is out of the planner's sight, which would take one of many words to match most rows. */
    static Clause hasWords(String column, WordQuery query) {
        return Clause.of(hasWords(column, "(SELECT CAST(? AS tsquery))"), query.text(Dialect.POSTGRESQL));
    }

    private static String hasWords(String column, String query) {
        return "search_words(" + column + ") @@ " + query;
    }
}
