package org.openibrd.db;

import java.sql.Connection;
import java.sql.SQLException;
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
            if (Dialect.of(handle) == Dialect.SQLITE) {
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

    /** Runs a statement once for each item. The SQL is one of few, as for {@link Statements}. */
    public static <T> void each(
            Handle handle, String sql, Collection<T> items, Function<T, List<? extends @Nullable Object>> values) {
        if (items.isEmpty()) {
            return;
        }
        Statements.use(handle, sql, statement -> {
            for (T item : items) {
                Statements.bind(statement, 0, values.apply(item));
                statement.addBatch();
            }
            return statement.executeBatch();
        });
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
        int columns = insert.split(",", -1).length;
        String marks = "(" + "?,".repeat(columns - 1) + "?)";
        String sql = insert + " VALUES " + String.join(",", Collections.nCopies(rows, marks));
        KeptStatements.use(connection, sql, statement -> {
            for (int time = 0; time < times; time++) {
                int bound = 0;
                for (int row = 0; row < rows; row++) {
                    bound = Statements.bind(statement, bound, values.apply(items.next()));
                }
                statement.addBatch();
            }
            return statement.executeBatch();
        });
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
