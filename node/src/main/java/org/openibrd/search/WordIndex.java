package org.openibrd.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.text.Json;

/**
 * The index of names. One part leads from a word to the rows whose {@link NameKey} has it. The other, {@code search_word},
 * lists each word once, so that a piece of a word or a misspelt word is sought among the words and not among the rows.
 */
record WordIndex(Dialect dialect) {
    /** Both databases use their indexes of the rows with further uses only for a query that says this. */
    static final Clause HAS_USES = Clause.of(NameColumn.USES.key + " IS NOT NULL");

    /** SQLite's FTS5 tables, and the columns of each. */
    private static final Map<String, List<NameColumn>> TABLES =
            NameColumn.ALL.stream().collect(Collectors.groupingBy(WordIndex::table));

    /** The rows whose name in this column meets the query. */
    Clause matching(NameColumn column, WordQuery query) {
        return switch (dialect) {
            case SQLITE ->
                Clause.of(
                        "id IN (SELECT rowid FROM %1$s WHERE %1$s MATCH ?)".formatted(table(column)),
                        fts5(column, query));
            // Out of the planner's sight, which would take a query of many words to match most rows.
            case POSTGRESQL ->
                (column == NameColumn.USES ? HAS_USES : SearchSql.REBUILT)
                        .and(Clause.of(hasWords(column, "(SELECT CAST(? AS tsquery))"), query.text(dialect)));
        };
    }

    /** Those rows, from after FROM to the end of WHERE. Unlike IN, a join reads no more of the index than is fetched. */
    Clause joined(NameColumn column, WordQuery query) {
        return switch (dialect) {
            case SQLITE ->
                Clause.of(
                        "(SELECT rowid AS hit FROM %1$s WHERE %1$s MATCH ?)".formatted(table(column))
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

    /** Takes the keys of the rows whose names have changed, by id. {@code search_row} must already hold the new ones. */
    void replace(Handle handle, SortedMap<Long, List<String>> before, SortedMap<Long, List<String>> after) {
        if (dialect == Dialect.SQLITE) {
            TABLES.forEach((table, columns) -> {
                write(handle, "INSERT INTO %1$s (%1$s, rowid, %2$s) SELECT 'delete', ", table, columns, before);
                write(handle, "INSERT INTO %1$s (rowid, %2$s) SELECT ", table, columns, after);
            });
        }
        Map<String, Long> gained = new HashMap<>();
        after.forEach((id, keys) -> words(keys).forEach(word -> gained.put(word, id)));
        Set<String> lost = new HashSet<>();
        before.forEach((id, keys) -> {
            Set<String> had = words(keys);
            had.removeAll(words(after.getOrDefault(id, List.of())));
            lost.addAll(had);
        });
        if (!gained.isEmpty()) {
            addNew(handle, gained);
        }
        if (!lost.isEmpty()) {
            removeUnused(handle, lost, before.keySet());
        }
    }

    private void addNew(Handle handle, Map<String, Long> rowOfWord) {
        known(handle, rowOfWord.keySet()).forEach(rowOfWord::remove);
        Inserts.each(
                handle,
                "INSERT INTO search_word (word, row_id) VALUES (?, ?)",
                rowOfWord.entrySet(),
                word -> List.of(word.getKey(), word.getValue()));
        if (dialect == Dialect.SQLITE && !rowOfWord.isEmpty()) {
            TextIndex.WORDS.add(handle, ids(handle, amongWords(), rowOfWord.keySet()));
        }
    }

    /**
     * Each word names one row that has it, so only a change to that row can leave it unused. A count of its rows would have
     * to be written by every upload.
     */
    private void removeUnused(Handle handle, Set<String> lost, Set<Long> changed) {
        String lastRow = switch (dialect) {
            case SQLITE ->
                TABLES.keySet().stream()
                        .map(table -> "(SELECT rowid FROM %1$s WHERE %1$s MATCH word ORDER BY rowid DESC LIMIT 1)"
                                .formatted(table))
                        .collect(Collectors.joining(", ", "coalesce(", ")"));
            // As an expression, or the planner would walk the primary key.
            case POSTGRESQL ->
                NameColumn.ALL.stream()
                        .map(column -> hasWords(column, "CAST(word AS tsquery)"))
                        .collect(Collectors.joining(
                                " OR ",
                                "SELECT max(r.id + 0) FROM search_row r WHERE " + SearchSql.REBUILT.sql() + " AND (",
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

    /** In one statement and in the order of the ids, for which FTS5 writes one segment. */
    private static void write(
            Handle handle,
            String insert,
            String table,
            List<NameColumn> columns,
            SortedMap<Long, List<String>> keysById) {
        List<List<Object>> rows = new ArrayList<>();
        keysById.forEach((id, keys) -> {
            List<Object> row = new ArrayList<>(List.of(id));
            List<String> own = columns.stream()
                    .map(column -> keys.get(NameColumn.ALL.indexOf(column)))
                    .toList();
            if (!own.stream().allMatch(String::isEmpty)) {
                own.forEach(key -> row.add(String.join(" ", NameKey.words(key))));
                rows.add(row);
            }
        });
        if (!rows.isEmpty()) {
            String names = columns.stream().map(column -> column.key).collect(Collectors.joining(", "));
            String values = IntStream.rangeClosed(0, columns.size())
                    .mapToObj(at -> "value ->> " + at)
                    .collect(Collectors.joining(", "));
            handle.execute(insert.formatted(table, names) + values + " FROM json_each(?)", Json.write(rows));
        }
    }

    private static String table(NameColumn column) {
        return column == NameColumn.USES ? "search_use_names" : "search_names";
    }

    private static Set<String> words(List<String> keys) {
        return new HashSet<>(NameKey.words(String.join(" ", keys)));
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

    private static String hasWords(NameColumn column, String query) {
        return "search_words(" + column.key + ") @@ " + query;
    }
}
