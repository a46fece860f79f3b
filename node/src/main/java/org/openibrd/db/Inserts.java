package org.openibrd.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Writes many rows, in the caller's transaction. Jdbi's batches look up how to bind each value, which costs more than the
 * SQL. A value is a Long, an Integer, a String, a byte[] or null.
 */
public final class Inserts {
    /** COPY takes two round trips, and an INSERT one. */
    public static final int FEWEST_FOR_COPY = 16;

    private static final int ROWS_IN_A_STATEMENT = 25;

    private Inserts() {}

    /**
     * Adds a row for each item, in the fastest way that the database has. No row may exist already.
     *
     * @param table the table and its columns, as in {@code site_state (name, value)}
     * @param values must not use the handle
     */
    public static <T> void into(
            Handle handle, String table, Collection<T> items, Function<T, List<? extends @Nullable Object>> values) {
        Connection connection = handle.getConnection();
        Iterator<T> rest = items.iterator();
        try {
            if (!connection.isWrapperFor(PGConnection.class)) {
                // FAIL spares SQLite a journal for undoing the one statement. The whole transaction is undone anyway.
                String insert = "INSERT OR FAIL INTO " + table;
                run(connection, insert, ROWS_IN_A_STATEMENT, items.size() / ROWS_IN_A_STATEMENT, rest, values);
                run(connection, insert, 1, items.size() % ROWS_IN_A_STATEMENT, rest, values);
            } else if (items.size() < FEWEST_FOR_COPY) {
                run(connection, "INSERT INTO " + table, 1, items.size(), rest, values);
            } else {
                copy(connection.unwrap(PGConnection.class), table, items, values);
            }
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
    }

    /** Runs any statement once for each item. */
    public static <T> void each(
            Handle handle, String sql, Collection<T> items, Function<T, List<? extends @Nullable Object>> values) {
        if (items.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = handle.getConnection().prepareStatement(sql)) {
            for (T item : items) {
                bind(statement, 0, values.apply(item));
                statement.addBatch();
            }
            statement.executeBatch();
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
    }

    private static <T> void run(
            Connection connection,
            String insert,
            int rows,
            int times,
            Iterator<T> items,
            Function<T, List<? extends @Nullable Object>> values)
            throws SQLException {
        if (times == 0) {
            return;
        }
        String marks = insert.substring(insert.indexOf('(')).replaceAll("[^(),]+", "?");
        String sql = insert + " VALUES " + String.join(",", Collections.nCopies(rows, marks));
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int time = 0; time < times; time++) {
                int bound = 0;
                for (int row = 0; row < rows; row++) {
                    bound = bind(statement, bound, values.apply(items.next()));
                }
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    private static int bind(PreparedStatement statement, int bound, List<? extends @Nullable Object> values)
            throws SQLException {
        int at = bound;
        for (Object value : values) {
            if (value == null) {
                // PostgreSQL then takes the type from the column.
                statement.setNull(++at, Types.OTHER);
            } else {
                statement.setObject(++at, value);
            }
        }
        return at;
    }

    private static <T> void copy(
            PGConnection connection,
            String table,
            Collection<T> items,
            Function<T, List<? extends @Nullable Object>> values)
            throws SQLException {
        CopyIn copy = connection.getCopyAPI().copyIn("COPY " + table + " FROM STDIN");
        try {
            CopyText text = new CopyText(copy);
            for (T item : items) {
                text.row(values.apply(item));
            }
            text.end();
        } catch (SQLException | RuntimeException | Error e) {
            abandon(copy, e);
            throw e;
        }
    }

    /** Until a copy has ended, its connection blocks every other statement, even a rollback. */
    private static void abandon(CopyIn copy, Throwable failure) {
        try {
            if (copy.isActive()) {
                copy.cancelCopy();
            }
        } catch (SQLException e) {
            failure.addSuppressed(e);
        }
    }
}
