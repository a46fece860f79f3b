package org.openibrd.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jdbi.v3.core.Jdbi;
import org.openibrd.cli.Logging;
import org.openibrd.db.Dialect;

/** Empty databases for tests. One real PostgreSQL server is shared by all, and started when first needed. */
public final class Databases {
    private static final AtomicInteger MADE = new AtomicInteger();
    private static EmbeddedPostgres postgres;

    static {
        Logging.toStandardError();
    }

    private Databases() {}

    /** The value for db.url. */
    public static synchronized String newUrl(Dialect dialect) {
        if (dialect == Dialect.SQLITE) {
            return "";
        }
        try {
            if (postgres == null) {
                postgres = EmbeddedPostgres.builder()
                        .setPGStartupWait(Duration.ofMinutes(2))
                        .setLocaleConfig("encoding", "UTF8")
                        .setServerConfig("listen_addresses", "127.0.0.1")
                        .start();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String name = "site" + MADE.incrementAndGet();
        Jdbi.create(postgres.getPostgresDatabase()).useHandle(handle -> handle.execute("CREATE DATABASE " + name));
        return "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/" + name + "?user=postgres";
    }
}
