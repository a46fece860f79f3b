package org.openibrd.search;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.Statements;

/**
 * The newest rows of {@code search_row}, whose text is not indexed yet. Searches scan them. Text is indexed in large
 * runs, since a run costs far less than the same rows in many small batches.
 *
 * <p>Only a transaction that holds the ledger may index. A search must read the tail before it reads any index.
 *
 * @param after the rows up to this id are indexed
 * @param last the id of the last row
 */
record Tail(long after, long last) {
    /** The value of {@link #after} in SQL. */
    static final String AFTER = "(SELECT coalesce(max(up_to), 0) FROM search_indexed)";

    static final int RUN = 10_000;

    /** The topic of a commit that indexes a full run. */
    static final String RUN_TOPIC = "search_indexed";

    /** A tail of so few ids is indexed at once, so that a single save leaves none. */
    private static final int FEW = 100;

    private static final String SELECT = "SELECT " + AFTER + ", (SELECT coalesce(max(id), 0) FROM search_row)";
    /** The names are NULL in a row that an upgrade has not reached. */
    private static final String NAMES = NameColumn.ALL.stream()
            .map(column -> column == NameColumn.OWNER ? column.key : "coalesce(" + column.key + ", '')")
            .collect(Collectors.joining(" || ", "SELECT id, ", " FROM search_row WHERE id > ? ORDER BY id LIMIT ?"));

    static Tail of(Handle handle) {
        return Statements.list(handle, SELECT, Tail::read).getFirst();
    }

    static Tail of(Database database) {
        return database.pointRead(SELECT, Tail::read).getFirst();
    }

    boolean isEmpty() {
        return last <= after;
    }

    boolean holds(long id) {
        return id > after;
    }

    Clause rows() {
        return Clause.of("id > " + after);
    }

    Tail grownTo(long id) {
        return new Tail(after, Math.max(last, id));
    }

    void indexIfDue(Handle handle, Dialect dialect) {
        if (last - after <= FEW || last - after >= RUN) {
            indexRun(handle, dialect);
        }
    }

    /** For the end of a build. A row that it has passed over, as its object is damaged or lost, holds up no other. */
    void indexAll(Handle handle, Dialect dialect) {
        handle.execute(
                "UPDATE search_row SET %1$s = ? WHERE id > ? AND %1$s IS NULL".formatted(NameColumn.OWNER.key),
                NameKey.of(List.of()),
                after);
        Tail rest = this;
        while (rest.indexRun(handle, dialect)) {
            rest = of(handle);
        }
    }

    /** Indexes the first rows, as far as they are in today's form. False if there were none. */
    boolean indexRun(Handle handle, Dialect dialect) {
        Map<String, Long> rowOfWord = new HashMap<>();
        long end = Statements.read(handle, NAMES, rows -> readWords(rows, rowOfWord), after, 2 * RUN);
        if (end == after) {
            return false;
        }
        TextIndex.ofRows(dialect).forEach(index -> index.add(handle, after + 1, end));
        new WordIndex(dialect).add(handle, rowOfWord);
        Statements.update(
                handle,
                "INSERT INTO search_indexed (id, up_to) VALUES (1, ?) ON CONFLICT (id) DO UPDATE SET up_to = excluded.up_to",
                end);
        if (end - after >= RUN) {
            Commits.note(handle, RUN_TOPIC);
        }
        return true;
    }

    /** Returns the id of the last row that it has taken. */
    private long readWords(ResultSet rows, Map<String, Long> rowOfWord) throws SQLException {
        long end = after;
        for (String names; rows.next() && (names = rows.getString(2)) != null; ) {
            end = rows.getLong(1);
            WordIndex.putWords(names, end, rowOfWord);
        }
        return end;
    }

    private static Tail read(ResultSet row) throws SQLException {
        return new Tail(row.getLong(1), row.getLong(2));
    }
}
