package org.openibrd.db;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;
import org.jspecify.annotations.Nullable;

/** Batches for the tables that uploads and look-ups fill. Jdbi's own look up how to bind each value, which costs more than the SQL. */
public final class Inserts {
    private Inserts() {}

    /** Runs the statement once for each item. A value is a Long, an Integer, a String, or null for no text. */
    public static <T> void each(
            Handle handle, String sql, Collection<T> items, Function<T, List<? extends @Nullable Object>> values) {
        if (items.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = handle.getConnection().prepareStatement(sql)) {
            for (T item : items) {
                int at = 0;
                for (Object value : values.apply(item)) {
                    if (value == null) {
                        statement.setNull(++at, Types.VARCHAR);
                    } else {
                        statement.setObject(++at, value);
                    }
                }
                statement.addBatch();
            }
            statement.executeBatch();
        } catch (SQLException e) {
            throw new UnableToExecuteStatementException(e, null);
        }
    }
}
