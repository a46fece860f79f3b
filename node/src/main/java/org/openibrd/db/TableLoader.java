package org.openibrd.db;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Config;
import org.openibrd.text.RefusedException;

/**
 * Fills an empty database from a backup, in one transaction.
 *
 * <p>The tables are made as they were when the backup was taken. Opening the database afterwards applies the later
 * migrations, so an old backup is upgraded by the same steps as an old database.
 */
public final class TableLoader implements AutoCloseable {
    static final String HISTORY = "flyway_schema_history";

    private static final int BATCH_ROWS = 500;
    private static final int BATCH_SIZE = 4_000_000;

    private final Source source;
    private final Handle handle;

    public TableLoader(Config config) {
        source = Source.of(config);
        try {
            handle = Jdbi.open(source.connections());
        } catch (ConnectionException e) {
            throw RefusedException.unavailable(
                    "The database cannot be opened. Check its URL and password, and that it is running. It said: "
                            + e.getMessage(),
                    e);
        }
    }

    /** True if some process holds the lock of the named job. The database need not be one that can be opened. */
    public static boolean isRunning(Config config, String job) {
        Source source = Source.of(config);
        JobLock lock = switch (source.dialect()) {
            case SQLITE -> new JobLock.OnFile(source.lockFile(job));
            case POSTGRESQL -> new JobLock.InDatabase(source, job);
        };
        if (source.dialect() == Dialect.POSTGRESQL) {
            // A lock also fails when its database is away, which needs other words.
            new TableLoader(config).close();
        }
        try {
            return !lock.hold();
        } finally {
            lock.release();
        }
    }

    /** The site whose database this is, if any. */
    public Optional<String> owner() {
        return has("site_state") ? SiteState.get(handle, "site") : Optional.empty();
    }

    /** Writes to the database as it is, without migrating it. */
    public void use(Consumer<Handle> work) {
        handle.useTransaction(work::accept);
    }

    /** Refuses a database that a site should not move into. */
    public void requireSuitable() {
        if (source.dialect() == Dialect.POSTGRESQL) {
            PostgresRequirements.check(handle);
        }
    }

    public void requireKnown(int level) {
        boolean known = Stream.of(Dialect.values())
                .flatMap(dialect -> Stream.of(flyway(dialect).load().info().all()))
                .filter(migration -> migration.getState().isResolved() && migration.getVersion() != null)
                .anyMatch(migration -> migration.getVersion().isAtLeast(Integer.toString(level)));
        if (!known) {
            throw RefusedException.unavailable(
                    "This backup was made by a later version of OpenIBRD, and this program is too "
                            + "old for it. Restore it with the later version.");
        }
    }

    /** Drops all that a PostgreSQL database holds. */
    public void wipe() {
        flyway(Dialect.POSTGRESQL).cleanDisabled(false).load().clean();
    }

    /** Makes the tables up to that migration, and starts the transaction. */
    public void begin(int level) {
        String remedy = "A restore needs an empty database that its user owns.";
        if (has(HISTORY) && level(handle) > level) {
            throw RefusedException.unavailable("That database has tables already. " + remedy);
        }
        try {
            // The question mark allows for a migration that only the other database has.
            flyway(source.dialect()).target(level + "?").load().migrate();
        } catch (FlywayException e) {
            throw RefusedException.unavailable("The tables could not be made. " + remedy + " " + e.getMessage(), e);
        }
        handle.begin();
    }

    public void load(TableLayout table, Iterator<List<@Nullable Object>> rows) {
        String insert = "INSERT INTO " + table.quotedName() + " (" + table.quotedColumns() + ") VALUES ("
                + String.join(", ", Collections.nCopies(table.columns().size(), "?")) + ")";
        try (PreparedStatement statement = handle.getConnection().prepareStatement(insert)) {
            Set<Integer> flags = booleanColumns(table);
            handle.execute("DELETE FROM " + table.quotedName());
            while (rows.hasNext()) {
                long size = 0;
                for (int count = 0; count < BATCH_ROWS && size < BATCH_SIZE && rows.hasNext(); count++) {
                    size += add(statement, rows.next(), flags);
                }
                statement.executeBatch();
            }
        } catch (SQLException e) {
            // The database's own message would quote the rows.
            throw RefusedException.unavailable(
                    "The table " + table.name() + " could not be filled (SQL state " + e.getSQLState() + ", code "
                            + e.getErrorCode()
                            + "), so nothing was restored. Check the free space, and the database's log.",
                    e);
        }
    }

    /** Runs the last statements of the transaction, and commits it. */
    public void commit(Consumer<Handle> last) {
        if (source.dialect() == Dialect.POSTGRESQL) {
            TableLayout.all(handle, Dialect.POSTGRESQL)
                    .forEach(table -> counterUpdates(handle, table.name()).forEach(handle::execute));
        }
        last.accept(handle);
        handle.commit();
    }

    @Override
    public void close() {
        try (handle) {
            if (handle.isInTransaction()) {
                handle.rollback();
            }
        }
    }

    static int level(Handle handle) {
        return handle.select("SELECT coalesce(max(CAST(version AS INTEGER)), 0) FROM " + HISTORY + " WHERE success")
                .mapTo(int.class)
                .one();
    }

    private static long add(PreparedStatement statement, List<@Nullable Object> row, Set<Integer> flags)
            throws SQLException {
        long size = 0;
        for (int column = 1; column <= row.size(); column++) {
            Object value = row.get(column - 1);
            statement.setObject(
                    column,
                    flags.contains(column) && value instanceof Number number
                            ? Boolean.valueOf(number.intValue() != 0)
                            : value);
            size += value instanceof String text
                    ? text.length()
                    : value instanceof byte[] bytes ? bytes.length : Long.BYTES;
        }
        statement.addBatch();
        return size;
    }

    private Set<Integer> booleanColumns(TableLayout table) throws SQLException {
        Set<Integer> flags = new HashSet<>();
        try (Statement statement = handle.getConnection().createStatement();
                ResultSet none = statement.executeQuery(table.select() + " LIMIT 0")) {
            ResultSetMetaData columns = none.getMetaData();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                if (columns.getColumnType(column) == Types.BIT) {
                    flags.add(column);
                }
            }
        }
        return flags;
    }

    /** PostgreSQL's counters do not notice rows that come with their numbers. */
    static List<String> counterUpdates(Handle handle, String table) {
        return handle.select("""
                SELECT format('SELECT setval(pg_get_serial_sequence(%L, %L), max(%I)) FROM %I HAVING max(%I) > 0',
                    quote_ident(table_name), column_name, column_name, table_name, column_name)
                FROM information_schema.columns
                WHERE table_schema = current_schema() AND table_name = ? AND is_identity = 'YES'""", table).mapTo(String.class).list();
    }

    private boolean has(String table) {
        return TableLayout.all(handle, source.dialect()).stream()
                .anyMatch(found -> found.name().equals(table));
    }

    private FluentConfiguration flyway(Dialect dialect) {
        return Migrations.flyway(source.connections(), dialect);
    }
}
