package org.openibrd.db;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Config;
import org.openibrd.text.RefusedException;

/**
 * A site's database. A connection is lent for one callback and no longer.
 *
 * <p>docs/architecture.md says when to use a Jdbi handle, {@link #pointRead} or {@link Inserts}.
 *
 * <p>Any thread may call it. Readers never wait for writers. Writers, point reads and other readers each have a pool, so
 * that neither a queue of writers nor a few slow searches can starve a look-up.
 */
public final class Database implements AutoCloseable {
    @FunctionalInterface
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Dialect dialect;
    private final Function<String, JobLock> locks;
    private final List<HikariDataSource> pools;
    private final @Nullable PointReads pointReads;
    private final Jdbi readers;
    private final Jdbi writers;
    private final @Nullable WriterLock writerLock;

    private Database(Source source) {
        dialect = source.dialect();
        locks = source::lock;
        boolean sqlite = dialect == Dialect.SQLITE;
        pools = List.of(source.pointReadPool(), source.pool("read", 6), source.pool("write", sqlite ? 1 : 6));
        pointReads = new PointReads(dialect, pools.getFirst());
        readers = jdbi(pools.get(1));
        writers = jdbi(pools.getLast());
        writerLock = sqlite ? new WriterLock(source.lockFile("write")) : null;
    }

    private Database(Jdbi sqlite) {
        dialect = Dialect.SQLITE;
        locks = name -> {
            throw new IllegalStateException("A database for one thread has no locks");
        };
        pools = List.of();
        pointReads = null;
        readers = sqlite;
        writers = sqlite;
        writerLock = null;
    }

    /** Connects, and brings the tables up to date. */
    public static Database open(Config config) {
        Source source = Source.of(config);
        Migrations.apply(source);
        return new Database(source);
    }

    /** A SQLite database that the caller opens, migrates and closes, for one thread: it has no pools and no locks. */
    public static Database over(Jdbi sqlite) {
        return new Database(sqlite);
    }

    public Dialect dialect() {
        return dialect;
    }

    public <T extends @Nullable Object> T read(Function<Handle, T> query) {
        try {
            return readers.withHandle(query::apply);
        } catch (JdbiException e) {
            throw explain(e);
        }
    }

    /**
     * Reads a few rows by an index, where Jdbi and planning the query would take longer than running it. The SQL is a
     * constant.
     */
    public <T> List<T> pointRead(String sql, RowReader<T> reader, String... arguments) {
        if (pointReads == null) {
            return read(handle -> handle.select(sql, (Object[]) arguments)
                    .map((row, context) -> reader.read(row))
                    .list());
        }
        try {
            return pointReads.run(sql, reader, arguments);
        } catch (SQLException e) {
            throw explain(new UnableToExecuteStatementException(e, null));
        }
    }

    /** Runs the work in one transaction, which is on disk when this returns. It must not write inside a write. */
    public <T extends @Nullable Object> T write(Function<Handle, T> work) {
        try {
            return writerLock == null
                    ? writers.inTransaction(work::apply)
                    : writerLock.run(begun -> writers.inTransaction(handle -> {
                        begun.run();
                        return work.apply(handle);
                    }));
        } catch (JdbiException e) {
            throw explain(e);
        }
    }

    public void update(Consumer<Handle> work) {
        write(handle -> {
            work.accept(handle);
            return true;
        });
    }

    /**
     * Holds back every other transaction that names the same thing, until this one ends. SQLite has one writer at a time
     * anyway.
     */
    public void advisoryLock(Handle transaction, String name) {
        if (dialect() == Dialect.POSTGRESQL) {
            transaction.execute("SELECT pg_advisory_xact_lock(hashtext(current_schema()), hashtext(?))", name);
        }
    }

    /** A lock that one process of the site can hold at a time, and that its death releases. */
    public JobLock lock(String name) {
        return locks.apply(name);
    }

    @Override
    public void close() {
        pools.forEach(HikariDataSource::close);
        if (writerLock != null) {
            writerLock.close();
        }
    }

    private RuntimeException explain(JdbiException failure) {
        return pools.stream().anyMatch(HikariDataSource::isClosed)
                ? RefusedException.unavailable("The site is stopping.", failure)
                : Outages.explain(failure);
    }

    private static Jdbi jdbi(HikariDataSource pool) {
        // By default a failed statement's message holds its values: names, addresses and phone numbers.
        return Jdbi.create(pool)
                .configure(
                        StatementExceptions.class,
                        exceptions -> exceptions.setMessageRendering(StatementExceptions.MessageRendering.NONE));
    }
}
