package org.openibrd.db;

import java.sql.SQLException;
import java.time.Duration;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;
import org.jspecify.annotations.Nullable;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConnection;

/** Stops a query that has run for too long. SQLite has no statement time-out, but it asks now and then whether to go on. */
final class SqliteDeadline extends ProgressHandler {
    private static final int STEPS_BETWEEN_ASKING = 100_000;

    private final long deadline;

    private SqliteDeadline(Duration limit) {
        deadline = System.nanoTime() + limit.toNanos();
    }

    static <T extends @Nullable Object> T within(Duration limit, Handle handle, Function<Handle, T> query) {
        try {
            SQLiteConnection connection = handle.getConnection().unwrap(SQLiteConnection.class);
            setHandler(connection, STEPS_BETWEEN_ASKING, new SqliteDeadline(limit));
            try {
                return query.apply(handle);
            } finally {
                clearHandler(connection);
            }
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
    }

    @Override
    protected int progress() {
        return System.nanoTime() - deadline > 0 ? 1 : 0;
    }
}
