package org.openibrd.db;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the few short writes of one edit, and sends them to PostgreSQL together, since each round trip costs as much as
 * its SQL. They run in the order given. Many rows, and all of SQLite's, are written at once, as {@link Inserts} writes them.
 */
public final class Pipeline {
    /** The driver prepares each different series of statements, so there must be few. */
    private static final int MOST_GATHERED_ROWS = 3;

    private final Handle handle;
    private final boolean gathers;
    private final List<String> statements = new ArrayList<>();
    private final List<@Nullable Object> arguments = new ArrayList<>();

    private Pipeline(Handle handle) {
        this.handle = handle;
        gathers = Dialect.of(handle) == Dialect.POSTGRESQL;
    }

    /** All the writes have been made when this returns. They must not use the handle, but only the pipeline. */
    public static void run(Handle transaction, Consumer<Pipeline> writes) {
        Pipeline pipeline = new Pipeline(transaction);
        writes.accept(pipeline);
        pipeline.send();
    }

    /** As {@link Statements#update}. */
    public void update(String sql, Object... values) {
        if (gathers) {
            gather(sql, Arrays.asList(values));
        } else {
            Statements.update(handle, sql, values);
        }
    }

    /** As {@link Inserts#each}. */
    public <T> void each(String sql, Collection<T> items, Function<T, List<? extends @Nullable Object>> values) {
        if (gathers && items.size() <= MOST_GATHERED_ROWS) {
            items.forEach(item -> gather(sql, values.apply(item)));
        } else {
            Inserts.each(handle(), sql, items, values);
        }
    }

    /** As {@link Inserts#into}. */
    public <T> void into(String table, Collection<T> items, Function<T, List<? extends @Nullable Object>> values) {
        if (gathers && items.size() <= MOST_GATHERED_ROWS) {
            for (T item : items) {
                List<? extends @Nullable Object> row = values.apply(item);
                gather("INSERT INTO " + table + " VALUES (" + "?,".repeat(row.size() - 1) + "?)", row);
            }
        } else {
            Inserts.into(handle(), table, items, values);
        }
    }

    /** As {@link Statistics#renewIfOutgrown}. */
    public void renewStatistics(String table, int added) {
        if (added > MOST_GATHERED_ROWS) {
            Statistics.renewIfOutgrown(handle(), table, added);
        }
    }

    /** For other SQL, which sees every write so far. */
    public Handle handle() {
        send();
        return handle;
    }

    private void gather(String sql, List<? extends @Nullable Object> values) {
        statements.add(sql);
        arguments.addAll(values);
    }

    private void send() {
        if (!statements.isEmpty()) {
            Statements.use(handle, String.join(";", statements), statement -> {
                Statements.bind(statement, 0, arguments);
                return statement.execute();
            });
            statements.clear();
            arguments.clear();
        }
    }
}
