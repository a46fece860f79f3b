package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** A real process loses its disk, its database or its twin. Its peer runs in the test's process. */
class SiteOutagesTest {
    private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");

    @TempDir
    Path folder;

    private TestSite peer;
    private String token;

    @BeforeEach
    void found() throws IOException {
        peer = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        peer.register(Samples.plb(1));
        token = peer.token("admin", Role.ADMIN);
    }

    @AfterEach
    void stop() {
        peer.close();
    }

    @Test
    void aFullDiskRefusesWritesClearlyWhileLookUpsAndSignInGoOn() throws Exception {
        assumeTrue(Files.isExecutable(PRLIMIT), "needs prlimit, from util-linux");
        String password = peer.addUser("rescue", Role.SAR);
        try (ServedSite site = new ServedSite(join(Dialect.SQLITE, Map.of()), Map.of(), token)) {
            site.awaitHealth();
            limitFileSize(site, "0");

            assertThat(site.register(2).expect(503).body()).contains("nothing was stored", "disk is full");
            peer.register(Samples.plb(3));
            site.lookUp(1).expect(200);
            site.lookUp(2).expect(404);
            Http rescuer = new Http(site.url()).signIn("rescue", password);
            rescuer.post("/disclaimer").expect(303);
            assertThat(lookUp(rescuer)).contains("Ben Marsh");

            limitFileSize(site, "unlimited");
            site.register(2).expect(201);
            awaitSync(site, 2, 3);
        }
    }

    @Test
    void aSiteRidesOutARestartOfItsDatabase() throws Exception {
        try (Databases.OwnServer postgres = new Databases.OwnServer(folder.resolve("postgres"));
                ServedSite site = new ServedSite(
                        join(Dialect.SQLITE, Map.of(Settings.DB_URL, postgres.url())), Map.of(), token)) {
            site.awaitHealth();
            postgres.stop();

            assertThat(site.lookUp(1).expect(503).body()).contains("database cannot be reached");
            peer.register(Samples.plb(2));

            postgres.start();
            Waits.eventually(() -> site.lookUp(1).expect(200));
            Waits.eventually(() -> site.register(3).expect(201));
            awaitSync(site, 3, 2);
        }
    }

    @Test
    void twoProcessesOnOnePostgreSqlAreOneSiteAndEitherCarriesOnAlone() throws Exception {
        String password = peer.addUser("rescue", Role.SAR);
        Home home = join(Dialect.POSTGRESQL, Map.of());
        // The peer knows only the first one's address, so the second syncs by its own calls or not at all.
        Map<String, String> elsewhere = Map.of("IBRD_WEB_PORT", "" + FreePorts.take(), "IBRD_SYNC_BIND", "127.0.0.2");
        try (ServedSite first = new ServedSite(home, Map.of(), token)) {
            first.awaitHealth();
            try (ServedSite second = new ServedSite(home, elsewhere, token)) {
                second.awaitHealth();
                Http atFirst = new Http(first.url());
                String cookies = atFirst
                        .post("/sign-in", "name", "rescue", "password", password)
                        .expect(303)
                        .headers()
                        .allValues("Set-Cookie")
                        .stream()
                        .map(line -> line.substring(0, line.indexOf(';')))
                        .collect(Collectors.joining("; "));
                atFirst.post("/disclaimer").expect(303);
                assertThat(lookUp(new Http(second.url()).header("Cookie", cookies)))
                        .contains("Ben Marsh");
                second.register(2).expect(201);
                first.lookUp(2).expect(200);
                peer.register(Samples.plb(3));
                awaitSync(second, 2, 3);

                first.kill();
                assertThat(lookUp(new Http(second.url()).header("Cookie", cookies)))
                        .contains("Ben Marsh");
                second.register(4).expect(201);
                peer.register(Samples.plb(5));
                awaitSync(second, 4, 5);
            }
        }
    }

    /** The home of a new site, with its whole copy and not running. */
    private Home join(Dialect dialect, Map<Setting<?>, String> settings) throws IOException {
        try (TestSite site = peer.invite("east", dialect, settings)) {
            return site.home;
        }
    }

    private void awaitSync(ServedSite site, int madeThere, int madeAtThePeer) {
        Waits.eventually(() -> assertThat(peer.find(Samples.plbId(madeThere))).isPresent());
        Waits.eventually(() -> site.lookUp(madeAtThePeer).expect(200));
    }

    private static String lookUp(Http rescuer) {
        return rescuer.follow(rescuer.get("/beacons/" + Samples.plbId(1)))
                .expect(200)
                .text();
    }

    /** With a limit of 0, every write to a file fails, as on a disk with no room. */
    private static void limitFileSize(ServedSite site, String bytes) throws Exception {
        Process prlimit =
                new ProcessBuilder(PRLIMIT.toString(), "--pid", "" + site.pid(), "--fsize=" + bytes + ":").start();
        assertThat(prlimit.waitFor()).isZero();
    }
}
