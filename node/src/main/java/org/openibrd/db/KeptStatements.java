package org.openibrd.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sqlite.SQLiteConnection;

/**
 * Keeps statements prepared on each SQLite connection. PostgreSQL's driver does that by itself. Any thread may call it: a
 * statement is out of the map while it runs, so no two threads share one.
 */
final class KeptStatements {
    @FunctionalInterface
    interface Use<T> {
        T run(PreparedStatement statement) throws SQLException;
    }

    private record Key(Connection connection, String sql) {}

    /** For all databases, since most callers have only a handle. */
    private static final Map<Key, PreparedStatement> IDLE = new ConcurrentHashMap<>();

    private KeptStatements() {}

    static <T> T use(Connection lent, String sql, Use<T> use) throws SQLException {
        if (!lent.isWrapperFor(SQLiteConnection.class)) {
            try (PreparedStatement statement = lent.prepareStatement(sql)) {
                return use.run(statement);
            }
        }
        // The pool closes the statements of a connection that it has lent, so these belong to the one inside.
        Key key = new Key(lent.unwrap(SQLiteConnection.class), sql);
        PreparedStatement statement = IDLE.remove(key);
        if (statement == null) {
            forgetClosed();
            statement = key.connection().prepareStatement(sql);
        }
        try {
            T result = use.run(statement);
            IDLE.put(key, statement);
            return result;
        } catch (SQLException | RuntimeException | Error e) {
            discard(statement, e);
            throw e;
        }
    }

    private static void discard(PreparedStatement statement, Throwable failure) {
        try {
            statement.close();
        } catch (SQLException e) {
            failure.addSuppressed(e);
        }
    }

    private static void forgetClosed() throws SQLException {
        for (Key key : List.copyOf(IDLE.keySet())) {
            if (key.connection().isClosed()) {
                IDLE.remove(key);
            }
        }
    }
}
