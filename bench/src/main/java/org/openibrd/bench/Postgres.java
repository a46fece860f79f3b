package org.openibrd.bench;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;

/** A PostgreSQL server on loopback, as durable as one in service. */
final class Postgres implements AutoCloseable {
    private final EmbeddedPostgres server;

    Postgres(Path folder) throws IOException, SQLException {
        server = EmbeddedPostgres.builder()
                .setDataDirectory(folder)
                .setPGStartupWait(Duration.ofMinutes(2))
                .setLocaleConfig("encoding", "UTF8")
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("wal_level", "logical")
                .setServerConfig("shared_buffers", "1GB")
                .setServerConfig("max_wal_size", "4GB")
                // By default, a subscription may wait 5 s for its worker.
                .setServerConfig("wal_retrieve_retry_interval", "100ms")
                // It counts nothing until a row asks it to.
                .setServerConfig("shared_preload_libraries", "pg_stat_statements")
                .setServerConfig("pg_stat_statements.track", "none")
                .start();
        try (Connection database = connect("postgres")) {
            String durable =
                    "SELECT count(*) FROM pg_settings WHERE name IN ('fsync', 'synchronous_commit') AND setting = 'on'";
            if (Sql.number(database, durable) != 2) {
                throw new IllegalStateException("PostgreSQL does not wait for the disk");
            }
        }
    }

    int port() {
        return server.getPort();
    }

    /** Returns its URL. */
    String create(String database) throws SQLException {
        try (Connection first = connect("postgres")) {
            Sql.run(first, "CREATE DATABASE " + database);
        }
        return url(database);
    }

    Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(url(database) + "&reWriteBatchedInserts=true");
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port() + "/" + database + "?user=postgres";
    }
}
