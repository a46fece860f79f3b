package org.openibrd.db;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Config;
import org.openibrd.text.RefusedException;

/** Every table as it stood at one moment. It has a connection of its own, and holds up no reader and no writer. */
public final class TableSnapshot implements AutoCloseable {
    private static final int ROWS_AT_ONCE = 100;

    /** Takes one row: numbers, strings, byte arrays and nulls. */
    public interface RowSink {
        void accept(List<@Nullable Object> row) throws IOException;
    }

    private final Dialect dialect;
    private final Handle handle;

    public TableSnapshot(Config config) {
        Source source = Source.of(config);
        dialect = source.dialect();
        handle = Jdbi.open(source.connections());
        switch (dialect) {
            // The driver's own transactions begin as writers.
            case SQLITE -> handle.execute("BEGIN DEFERRED");
            case POSTGRESQL -> handle.begin().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY");
        }
    }

    /** The number of the last migration applied. */
    public int level() {
        return TableLoader.level(handle);
    }

    public List<TableLayout> tables() {
        return TableLayout.all(handle, dialect).stream()
                .filter(table -> !table.name().equals(TableLoader.HISTORY))
                .toList();
    }

    public void read(TableLayout table, RowSink sink) throws IOException {
        try (Statement statement = handle.getConnection().createStatement()) {
            statement.setFetchSize(ROWS_AT_ONCE);
            try (ResultSet rows = statement.executeQuery(table.select())) {
                while (rows.next()) {
                    List<@Nullable Object> row = new ArrayList<>();
                    for (int column = 1; column <= table.columns().size(); column++) {
                        Object value = rows.getObject(column);
                        row.add(value instanceof Boolean flag ? Integer.valueOf(flag ? 1 : 0) : value);
                    }
                    sink.accept(row);
                }
            }
        } catch (SQLException e) {
            throw RefusedException.unavailable(
                    "The table " + table.name() + " could not be read. Run 'ibrd doctor'.", e);
        }
    }

    @Override
    public void close() {
        try (handle) {
            if (dialect == Dialect.SQLITE) {
                handle.execute("ROLLBACK");
                WriteAheadLog.checkpoint(handle);
            } else if (handle.isInTransaction()) {
                handle.rollback();
            }
        }
    }
}
