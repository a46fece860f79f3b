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
record Source(Dialect dialect, DataSource connections, Path lockFolder) {
    static final Duration WRITE_PATIENCE = Duration.ofSeconds(30);

    static Source of(Config config) {
        String url = config.get(Settings.DB_URL);
        Home home = config.home();
        if (url.startsWith("jdbc:postgresql:")) {
            return new Source(Dialect.POSTGRESQL, postgres(url, config.get(Settings.DB_PASSWORD)), home.data());
        }
        Path file = url.isEmpty() ? home.sqliteFile() : home.root().resolve(url.substring("jdbc:sqlite:".length()));
        try {
            return new Source(Dialect.SQLITE, sqlite(file), Home.privateFolder(home.data()));
        } catch (IOException e) {
            throw RefusedException.unavailable(
                    "The folder " + home.data() + " cannot be made. Check its permissions.", e);
        }
    }

    HikariDataSource pool(String name, int size) {
        HikariDataSource pool = new HikariDataSource();
        pool.setDataSource(connections);
        pool.setPoolName("db-" + name);
        pool.setMaximumPoolSize(size);
        pool.setMinimumIdle(1);
        pool.setConnectionTimeout(10_000);
        pool.setInitializationFailTimeout(-1);
        return pool;
    }

    HikariDataSource pointReadPool() {
        HikariDataSource pool = pool("point-read", 6);
        if (dialect == Dialect.POSTGRESQL) {
            // Each point read is planned once, as a walk of its index, whatever the table held at the time.
            pool.setConnectionInitSql("""
                    SET plan_cache_mode = force_generic_plan; SET enable_seqscan = off; SET enable_bitmapscan = off;
                    SET max_parallel_workers_per_gather = 0; SET jit = off""");
        }
        return pool;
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

    private static DataSource sqlite(Path file) {
        SQLiteConfig settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.WAL);
        settings.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        // A transaction that begins as a reader cannot wait for the write lock later: it fails at once.
        settings.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        settings.setBusyTimeout((int) WRITE_PATIENCE.toMillis());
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

    private static DataSource postgres(String url, String password) {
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
        return source;
    }
}
