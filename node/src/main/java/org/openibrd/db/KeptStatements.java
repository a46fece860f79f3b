package org.openibrd.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sqlite.SQLiteConnection;

/**
 * Keeps a few queries prepared on each SQLite connection. PostgreSQL's driver does that by itself. Any thread may call
 * it: a statement is out of the map while it runs, so no two threads share one.
 */
final class KeptStatements {
    private record Key(Connection connection, String sql) {}

    private final Map<Key, PreparedStatement> idle = new ConcurrentHashMap<>();

    /** The pool closes the statements of a connection that it has lent, so these belong to the one inside. */
    <T> List<T> query(Connection lent, String sql, Database.RowReader<T> reader, String... arguments)
            throws SQLException {
        Key key = new Key(lent.unwrap(SQLiteConnection.class), sql);
        PreparedStatement statement = idle.remove(key);
        if (statement == null) {
            forgetClosed();
            statement = key.connection().prepareStatement(sql);
        }
        try {
            List<T> rows = rows(statement, reader, arguments);
            idle.put(key, statement);
            return rows;
        } catch (SQLException | RuntimeException e) {
            statement.close();
            throw e;
        }
    }

    static <T> List<T> rows(PreparedStatement statement, Database.RowReader<T> reader, String... arguments)
            throws SQLException {
        for (int i = 0; i < arguments.length; i++) {
            statement.setString(i + 1, arguments[i]);
        }
        try (ResultSet row = statement.executeQuery()) {
            List<T> rows = new ArrayList<>();
            while (row.next()) {
                rows.add(reader.read(row));
            }
            return rows;
        }
    }

    private void forgetClosed() throws SQLException {
        for (Key key : List.copyOf(idle.keySet())) {
            if (key.connection().isClosed()) {
                idle.remove(key);
            }
        }
    }
}
