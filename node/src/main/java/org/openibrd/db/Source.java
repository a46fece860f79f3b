package org.openibrd.db;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import javax.sql.DataSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.text.RefusedException;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** How to connect to a site's database. */
record Source(Dialect dialect, DataSource connections, Path lockFolder, Timeouts timeouts) {
    /** For a migration, a backup or a restore, whose statements may be very long. */
    private static final Duration LONGEST_ANSWER = Duration.ofHours(1);

    static Source of(Config config) {
        return of(config, Timeouts.USUAL);
    }

    static Source of(Config config, Timeouts timeouts) {
        String url = config.get(Settings.DB_URL);
        Home home = config.home();
        if (url.startsWith("jdbc:postgresql:")) {
            return new Source(Dialect.POSTGRESQL, postgres(config, timeouts), home.data(), timeouts);
        }
        Path file = url.isEmpty() ? home.sqliteFile() : home.root().resolve(url.substring("jdbc:sqlite:".length()));
        try {
            Path data = Home.privateFolder(home.data());
            SqliteLibrary.fallBackTo(data);
            return new Source(Dialect.SQLITE, sqlite(file, timeouts), data, timeouts);
        } catch (IOException e) {
            throw RefusedException.unavailable(
                    "The folder " + home.data() + " cannot be made. Check its permissions.", e);
        }
    }

    Pool pointReadPool() {
        // Each point read is planned once, as a walk of its index, whatever the table held at the time.
        return pool("point-read", 6, timeouts.pointRead(), timeouts.pointRead(), """
                SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off; SET enable_bitmapscan = off;
                SET max_parallel_workers_per_gather = 0""");
    }

    Pool readPool() {
        return pool("read", 6, timeouts.pointRead().multipliedBy(2), timeouts.statement(), "");
    }

    Pool searchPool() {
        return pool("search", 4, timeouts.search(), timeouts.search(), "");
    }

    Pool writePool() {
        return pool(
                "write",
                dialect == Dialect.SQLITE ? 1 : 6,
                timeouts.lock(),
                timeouts.statement(),
                "SET idle_in_transaction_session_timeout = " + timeouts.stall().toMillis());
    }

    /** For the {@link PostgresWatch}. */
    static DataSource impatient(Config config, Timeouts timeouts) {
        PGSimpleDataSource impatient = postgres(config, timeouts);
        impatient.setSocketTimeout(seconds(timeouts.silence()));
        impatient.setSslResponseTimeout(Math.toIntExact(timeouts.silence().toMillis()));
        impatient.setLoginTimeout(0);
        impatient.setApplicationName("ibrd watch");
        return impatient;
    }

    private Pool pool(String name, int size, Duration patience, Duration statement, String postgresSettings) {
        HikariDataSource pool = new HikariDataSource();
        pool.setDataSource(connections);
        pool.setPoolName("db-" + name);
        pool.setMaximumPoolSize(size);
        pool.setMinimumIdle(1);
        pool.setInitializationFailTimeout(-1);
        if (dialect == Dialect.SQLITE) {
            pool.setConnectionTimeout(10_000);
            return new Pool(pool, patience, Duration.ZERO);
        }
        pool.setConnectionTimeout(timeouts.connect().toMillis());
        pool.setValidationTimeout(timeouts.connect().dividedBy(2).toMillis());
        // The planner overrates queries of the search index, and compiling one takes far longer than running it.
        pool.setConnectionInitSql("SET jit = off; SET statement_timeout = %s; SET lock_timeout = %s; %s"
                .formatted(statement.toMillis(), timeouts.lock().toMillis(), postgresSettings));
        return new Pool(pool, patience, statement.plus(timeouts.silence()));
    }

    JobLock lock(String name) {
        return switch (dialect) {
            case SQLITE -> new JobLock.OnFile(lockFile(name));
            case POSTGRESQL -> new JobLock.InDatabase(this, name);
        };
    }

    Path lockFile(String name) {
        return lockFolder.resolve(name + ".lock");
    }

    private static DataSource sqlite(Path file, Timeouts timeouts) {
        SQLiteConfig settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.WAL);
        settings.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        // A transaction that begins as a reader cannot wait for the write lock later: it fails at once.
        settings.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        settings.setBusyTimeout((int) timeouts.lock().toMillis());
        settings.setGetGeneratedKeys(false);
        settings.setCacheSize(-32_000);
        settings.setJournalSizeLimit(64 << 20);
        // An upload rewrites the same index pages in batch after batch, and a checkpoint copies each of them once.
        settings.setPragma(SQLiteConfig.Pragma.WAL_AUTOCHECKPOINT, "10000");
        // What is erased must leave the file, not only the table.
        settings.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
        SQLiteDataSource source = new SQLiteDataSource(settings);
        source.setUrl("jdbc:sqlite:" + file);
        return source;
    }

    private static PGSimpleDataSource postgres(Config config, Timeouts timeouts) {
        String url = config.get(Settings.DB_URL);
        String password = config.get(Settings.DB_PASSWORD);
        PGSimpleDataSource source = new PGSimpleDataSource();
        try {
            source.setUrl(url);
        } catch (IllegalArgumentException e) {
            // The driver's own message would repeat the URL, password and all.
            throw RefusedException.unavailable(
                    "db.url is malformed. Write it as jdbc:postgresql://HOST:PORT/DATABASE?user=NAME");
        }
        if (!password.isEmpty()) {
            source.setPassword(password);
        }
        source.setApplicationName("ibrd");
        source.setReWriteBatchedInserts(true);
        source.setLogServerErrorDetail(false);
        source.setTcpKeepAlive(true);
        if (!url.contains("connectTimeout=")) {
            source.setConnectTimeout(seconds(timeouts.silence()));
        }
        if (source.getLoginTimeout() == 0) {
            source.setLoginTimeout(seconds(timeouts.lock()));
        }
        if (source.getSocketTimeout() == 0) {
            source.setSocketTimeout(seconds(LONGEST_ANSWER));
        }
        return source;
    }

    private static int seconds(Duration time) {
        return Math.toIntExact(Math.ceilDiv(time.toMillis(), 1000));
    }
}
