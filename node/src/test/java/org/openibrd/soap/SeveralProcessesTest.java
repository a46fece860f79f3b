package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.cli.SiteProcess;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Peers;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** One site on PostgreSQL, run by a real process and by this one, with a peer on SQLite. */
class SeveralProcessesTest {
    @TempDir
    Path folder;

    private final AtomicInteger serial = new AtomicInteger();

    @Test
    void oneProcessRunsTheLinksAndTheOtherTakesOverWhenItIsKilled() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.POSTGRESQL)) {
            east.stopServing();
            Map<String, String> ownPorts =
                    Map.of("IBRD_WEB_PORT", "" + FreePorts.take(), "IBRD_SYNC_PORT", "" + FreePorts.take());
            long before = east.clock.millis();
            Http browser;
            try (SiteProcess first = new SiteProcess(east.home, ownPorts).awaitHealth()) {
                Waits.eventually(() ->
                        assertThat(east.node.peers.of("north").answeredAt()).isGreaterThan(before));
                east.serve();

                assertStoredAtBoth(east);
                assertThat(east.node.peers.master()).isEqualTo("north");
                assertThat(east.ibrd("sync", "status", "--json").ok())
                        .contains("\"master\":\"north\"", "\"reachable\":true");
                assertThat(linksToNorth()).as("links in this process").isZero();

                browser = Http.as(east, "keeper", Role.ADMIN);
                assertThat(browser.get("/sync").text()).contains("Acting master north", "Peers reachable 1 of 1");
                new Http(first.config().listenUrl()).get("/health").expect(200);
            }

            Waits.eventually(() -> assertThat(linksToNorth()).isOne());
            assertStoredAtBoth(east);
            Waits.eventually(() -> assertThat(browser.get("/sync").text()).contains("Acting master north"));
        }
    }

    @Test
    void aSiteRidesOutARestartOfItsDatabaseAndThenAFailOverToAStandbyThatLags() throws Exception {
        int port = FreePorts.take();
        EmbeddedPostgres postgres = postgres("primary", port);
        int standbyPort = FreePorts.take();
        String url = "jdbc:postgresql://127.0.0.1:" + port + ",127.0.0.1:" + standbyPort
                + "/postgres?user=postgres&targetServerType=primary&connectTimeout=5&socketTimeout=120";
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE, Map.of(Settings.DB_URL, url))) {
            postgres.close();
            assertThat(new ProcessBuilder("cp", "-a", "primary", "standby")
                            .directory(folder.toFile())
                            .start()
                            .waitFor())
                    .isZero();
            north.register(Samples.epirb(1));
            assertThat(new Http(east).get("/health").expect(503).body()).contains("database cannot be reached");

            postgres = postgres("primary", port);

            Waits.eventually(() -> assertThat(east.find(Samples.epirbId(1))).isPresent());
            assertStoredAtBoth(east);
            new Http(east).get("/health").expect(200);
            Waits.eventually(() -> assertThat(east.node.peers.master()).isEqualTo("north"));

            // The standby has none of what followed the restart, east's own saves among it.
            String lost = Samples.plbId(serial.get());
            postgres.close();
            Files.createFile(folder.resolve("standby/standby.signal"));
            postgres = postgres("standby", standbyPort);
            Jdbi.create(postgres.getPostgresDatabase()).useHandle(handle -> handle.execute("SELECT pg_promote()"));

            assertStoredAtBoth(east);
            Waits.eventually(() -> assertThat(east.find(lost)).isPresent());
            assertThat(east.ibrd("sync", "verify").ok()).contains("Differences: 0.");
        } finally {
            postgres.close();
        }
    }

    @Test
    void whatOneProcessHearsDoesNotHideWhatAnotherFindsByCalling() throws Exception {
        try (TestSite east = TestSite.found(folder, "east", Dialect.POSTGRESQL)) {
            Guest.of(east, "north");
            east.node.sites.rank(Author.SYSTEM, "north", 1);
            Peers calling = new Peers(east.node.database, east.node.sites, east.clock);
            Peers called = east.node.peers;
            called.heard("north", VersionVector.NONE);
            calling.answered("north", VersionVector.NONE);
            calling.save();
            east.clock.move(Duration.ofSeconds(1));
            called.heard("north", east.node.ledger.versionVector());
            called.save();

            assertThat(called.master()).isEqualTo("north");
            assertThat(calling.of("north").versionVector()).isEqualTo(east.node.ledger.versionVector());

            calling.failed("north", "It is down.", Duration.ZERO);
            calling.save();
            assertThat(called.master()).isEqualTo("east");
        }
    }

    private EmbeddedPostgres postgres(String name, int port) throws IOException {
        return EmbeddedPostgres.builder()
                .setDataDirectory(folder.resolve(name))
                .setCleanDataDirectory(false)
                .setPort(port)
                .setPGStartupWait(Duration.ofMinutes(2))
                .setLocaleConfig("encoding", "UTF8")
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("synchronous_commit", "on")
                .start();
    }

    private static long linksToNorth() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("sync-north"))
                .count();
    }

    /** On a busy machine one second may not be enough, and then the save rightly says so. */
    private void assertStoredAtBoth(TestSite east) {
        Waits.eventually(() -> assertThat(east.node
                        .registry
                        .register(TestSite.OPERATOR, Samples.plb(serial.incrementAndGet()))
                        .storedAt())
                .containsExactly("east", "north"));
    }
}
