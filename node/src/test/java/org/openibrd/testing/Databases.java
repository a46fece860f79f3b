package org.openibrd.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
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
        if (postgres == null) {
            postgres = start(EmbeddedPostgres.builder().setPort(FreePorts.take()));
        }
        String name = "site" + MADE.incrementAndGet();
        Jdbi.create(postgres.getPostgresDatabase()).useHandle(handle -> handle.execute("CREATE DATABASE " + name));
        return "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/" + name + "?user=postgres";
    }

    /** A PostgreSQL server for one test to stop and start. */
    public static final class OwnServer implements AutoCloseable {
        private final Path folder;
        private final int port = FreePorts.take();
        private EmbeddedPostgres running;

        public OwnServer(Path folder) {
            this.folder = folder;
            start();
        }

        public String url() {
            return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
        }

        public void start() {
            running = Databases.start(EmbeddedPostgres.builder()
                    .setDataDirectory(folder)
                    .setCleanDataDirectory(false)
                    .setPort(port));
        }

        /** Sends a signal, such as STOP or CONT, to the server and each of its processes. */
        public void signal(String name) throws IOException, InterruptedException {
            String pid = Files.readAllLines(folder.resolve("postmaster.pid")).getFirst();
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid).start().waitFor();
            Stream<String> children = ProcessHandle.of(Long.parseLong(pid))
                    .orElseThrow()
                    .children()
                    .map(child -> "" + child.pid());
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + String.join(" ", children.toList()))
                    .start()
                    .waitFor();
        }

        public void stop() throws IOException {
            running.close();
        }

        @Override
        public void close() throws IOException {
            stop();
        }
    }

    private static EmbeddedPostgres start(EmbeddedPostgres.Builder builder) {
        assumeFalse(Boolean.getBoolean("test.quick"), "scripts/test --quick leaves PostgreSQL out");
        try {
            return builder.setPGStartupWait(Duration.ofMinutes(2))
                    .setLocaleConfig("encoding", "UTF8")
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setServerConfig("shared_preload_libraries", "pg_stat_statements")
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
