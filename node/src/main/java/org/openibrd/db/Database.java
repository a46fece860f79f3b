package org.openibrd.db;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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
 * <p>docs/architecture.md says when to use a Jdbi handle, {@link #pointRead}, {@link Statements} or {@link Inserts}.
 *
 * <p>Any thread may call it. Readers never wait for writers. Writers, point reads, searches and other readers each have a
 * pool, so that neither a queue of writers nor slow searches can starve a look-up. Every call ends within its {@link
 * Timeouts}.
 */
public final class Database implements AutoCloseable {
    @FunctionalInterface
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private static final Duration BRIEF_WAIT = Duration.ofSeconds(3);
    private static final Duration BLOCKED_FOR = Duration.ofMinutes(2);

    /** SQLite's stamps cost microseconds to read, and no command ends as soon as this after its commit. */
    private static final Duration SQLITE_TRUST = Duration.ofMillis(2);

    private final Dialect dialect;
    private final Commits commits;
    private final Cached<Map<String, Optional<String>>> knownState;
    private final Function<String, JobLock> locks;
    private final Timeouts timeouts;
    private final List<Pool> pools;
    private final @Nullable PostgresWatch watch;
    private final @Nullable PointReads pointReads;
    private final Jdbi readers;
    private final Jdbi searchers;
    private final Jdbi writers;
    private final @Nullable WriterLock writerLock;
    private volatile long blockedUntil = System.nanoTime();

    private Database(Config config, Source source) {
        timeouts = source.timeouts();
        dialect = source.dialect();
        locks = source::lock;
        boolean sqlite = dialect == Dialect.SQLITE;
        pools = List.of(source.pointReadPool(), source.readPool(), source.searchPool(), source.writePool());
        CommitStamps stamps = new CommitStamps(this);
        commits = new Commits(stamps, sqlite ? SQLITE_TRUST : timeouts.trust());
        knownState = new Cached<>(commits, ConcurrentHashMap::new, SiteState.TOPIC);
        watch = sqlite
                ? null
                : new PostgresWatch(Source.impatient(config, timeouts), timeouts.probe(), pools, stamps, commits);
        pointReads = new PointReads(pools.getFirst());
        readers = jdbi(pools.get(1));
        searchers = jdbi(pools.get(2));
        writers = jdbi(pools.getLast());
        writerLock = sqlite ? new WriterLock(source.lockFile("write")) : null;
    }

    private Database(Jdbi sqlite) {
        dialect = Dialect.SQLITE;
        locks = name -> {
            throw new IllegalStateException("A database for one thread has no locks");
        };
        timeouts = Timeouts.USUAL;
        pools = List.of();
        commits = new Commits(null, Duration.ZERO);
        knownState = new Cached<>(commits, ConcurrentHashMap::new, SiteState.TOPIC);
        watch = null;
        pointReads = null;
        readers = sqlite;
        searchers = sqlite;
        writers = sqlite;
        writerLock = null;
    }

    /** Connects, and brings the tables up to date. */
    public static Database open(Config config) {
        return open(config, Timeouts.USUAL);
    }

    static Database open(Config config, Timeouts timeouts) {
        Source source = Source.of(config, timeouts);
        Migrations.apply(source);
        return new Database(config, source);
    }

    /** A SQLite database that the caller opens, migrates and closes, for one thread: it has no pools and no locks. */
    public static Database over(Jdbi sqlite) {
        return new Database(sqlite);
    }

    public Dialect dialect() {
        return dialect;
    }

    public Commits commits() {
        return commits;
    }

    public <T extends @Nullable Object> T read(Function<Handle, T> query) {
        try {
            return readers.withHandle(query::apply);
        } catch (JdbiException e) {
            throw explain(e);
        }
    }

    /** Runs a query whose cost a user chooses. Few run at once, and one that takes too long is stopped. */
    public <T extends @Nullable Object> T search(Function<Handle, T> query) {
        try {
            return searchers.withHandle(handle -> switch (dialect) {
                case SQLITE -> SqliteDeadline.within(timeouts.search(), handle, query);
                case POSTGRESQL -> query.apply(handle);
            });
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
            return read(handle -> Statements.list(handle, sql, reader, (Object[]) arguments));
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
            return write(timeouts.lock(), work);
        } catch (RefusedException e) {
            if (Outages.BUSY.equals(e.getMessage())) {
                blockedUntil = System.nanoTime() + BLOCKED_FOR.toNanos();
            }
            throw e;
        }
    }

    private <T extends @Nullable Object> T write(Duration patience, Function<Handle, T> work) {
        try {
            return writerLock == null
                    ? transact(work)
                    : writerLock.run(
                            patience,
                            begun -> transact(handle -> {
                                begun.run();
                                return work.apply(handle);
                            }));
        } catch (JdbiException e) {
            throw explain(e);
        }
    }

    private <T extends @Nullable Object> T transact(Function<Handle, T> work) {
        return writers.withHandle(handle -> commits.transact(handle, work));
    }

    /** The facts of {@link SiteState} that have been read since the last of them changed. */
    Map<String, Optional<String>> knownState() {
        return knownState.get();
    }

    /** Lends the writers' connection with no transaction open, when it is this thread's turn to write. */
    <T> T betweenWrites(Function<Handle, T> work) {
        try {
            return writerLock == null
                    ? writers.withHandle(work::apply)
                    : writerLock.run(timeouts.lock(), begun -> writers.withHandle(work::apply));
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

    /** For a write that a rescuer's page waits for, and can do without: it does not wait long behind SQLite's writers. */
    public void updateUnlessBusy(Consumer<Handle> work) {
        write(BRIEF_WAIT, handle -> {
            work.accept(handle);
            return true;
        });
    }

    /** True if a write of this process has lately given up waiting for another writer. */
    public boolean writesAreBlocked() {
        return System.nanoTime() - blockedUntil < 0;
    }

    /**
     * Holds back every other transaction that names the same thing, until this one ends. SQLite has one writer at a time
     * anyway.
     */
    public void advisoryLock(Handle transaction, String name) {
        if (dialect() == Dialect.POSTGRESQL) {
            Statements.list(
                    transaction,
                    "SELECT pg_advisory_xact_lock(hashtext(current_schema()), hashtext(?))",
                    row -> true,
                    name);
        }
    }

    /** A lock that one process of the site can hold at a time, and that its death releases. */
    public JobLock lock(String name) {
        return locks.apply(name);
    }

    @Override
    public void close() {
        if (watch != null) {
            watch.close();
        }
        pools.forEach(Pool::close);
        if (writerLock != null) {
            writerLock.close();
        }
    }

    private RuntimeException explain(JdbiException failure) {
        return pools.stream().anyMatch(Pool::isClosed)
                ? RefusedException.unavailable("The site is stopping.", failure)
                : Outages.explain(failure);
    }

    private static Jdbi jdbi(Pool pool) {
        // By default a failed statement's message holds its values: names, addresses and phone numbers.
        return Jdbi.create(pool)
                .configure(
                        StatementExceptions.class,
                        exceptions -> exceptions.setMessageRendering(StatementExceptions.MessageRendering.NONE));
    }
}
