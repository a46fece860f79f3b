package org.openibrd.db;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the short statements that every edit sends, on the caller's handle. Jdbi, and preparing them, would take longer than
 * running them. They {@linkplain KeptStatements stay prepared}, so the SQL is one of few. An argument is a Long, an Integer,
 * a String or a byte[].
 */
public final class Statements {
    private Statements() {}

    /** For SQL that returns no rows. Returns how many it changed. */
    public static int update(Handle handle, String sql, Object... arguments) {
        return use(handle, sql, statement -> {
            bind(statement, 0, Arrays.asList(arguments));
            return statement.executeUpdate();
        });
    }

    public static <T> List<T> list(Handle handle, String sql, Database.RowReader<T> reader, Object... arguments) {
        return use(handle, sql, statement -> rows(statement, reader, Arrays.asList(arguments)));
    }

    /** The reader moves through the rows itself, and may stop early. */
    public static <T> T read(Handle handle, String sql, Database.RowReader<T> reader, Object... arguments) {
        return use(handle, sql, statement -> {
            bind(statement, 0, Arrays.asList(arguments));
            try (ResultSet rows = statement.executeQuery()) {
                return reader.read(rows);
            }
        });
    }

    static <T> T use(Handle handle, String sql, KeptStatements.Use<T> use) {
        try {
            return KeptStatements.use(handle.getConnection(), sql, use);
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
    }

    static <T> List<T> rows(PreparedStatement statement, Database.RowReader<T> reader, List<?> arguments)
            throws SQLException {
        bind(statement, 0, arguments);
        try (ResultSet row = statement.executeQuery()) {
            List<T> rows = new ArrayList<>();
            while (row.next()) {
                rows.add(reader.read(row));
            }
            return rows;
        }
    }

    /** Binds these values after so many others. Returns how many are then bound. */
    static int bind(PreparedStatement statement, int bound, List<? extends @Nullable Object> values)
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
}
