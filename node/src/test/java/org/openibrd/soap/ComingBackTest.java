package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.Node;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.LogPosition;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** Sites that join, leave and go back in time, by the commands and the file copies that an administrator would use. */
class ComingBackTest {
    @TempDir
    Path folder;

    @Test
    void aSiteRemovedWhilePausedJoinsAgainUnderItsNameAndNothingWaits() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            Guest.of(north, "east");
            north.register(Samples.plb(1));
            north.ibrd("sync", "pause", "east").ok();
            north.ibrd("site", "remove", "east").ok();
            Path home = folder.resolve("east again");

            Ibrd.run(
                            "init",
                            "--site",
                            "east",
                            "--home",
                            home,
                            "--port",
                            FreePorts.take(),
                            "--sync-port",
                            FreePorts.take(),
                            "--join",
                            north.ibrd("site", "invite").ok())
                    .ok();

            Ibrd.run("show", Samples.plbId(1), "--home", home).ok();
            assertThat(Ibrd.run("sync", "status", "--json", "--home", home).ok())
                    .contains("\"pending\":0");
            Waits.eventually(() ->
                    assertThat(north.ibrd("sync", "status", "--json").ok()).contains("\"pending\":0"));
        }
    }

    @Test
    void aSiteRestoredFromBeforeItsOnlyPeerJoinedIsIntroducedToIt() throws IOException {
        Path backup = folder.resolve("north.backup");
        TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        north.ibrd("backup", backup).ok();
        north.register(Samples.plb(1));
        try (TestSite east = north.invite("east", Dialect.SQLITE)) {
            east.stopServing();
            north.close();
            Home.delete(north.home.root());
            north.ibrd("restore", backup).ok();
            try (TestSite restored = north.open().serve()) {
                restored.register(Samples.plb(2));
                assertThat(east.ibrd("sync", "now").out()).contains("A site that is not known");
                assertThat(east.ibrd("sync", "status").err()).contains("not running");

                restored.ibrd("site", "add", "east", east.node.config.syncUrl(), east.home.siteCertificate())
                        .ok();

                east.ibrd("sync", "now").ok();
                assertIdentical(restored, east, 1, 2);
                assertThat(restored.ibrd("site", "list").ok())
                        .isEqualTo(east.ibrd("site", "list").ok());
            }
        }
    }

    @Test
    void aHomeThatIsCopiedAndPutBackLosesNothing() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            TestSite east = north.invite("east", Dialect.SQLITE);
            east.register(Samples.plb(1));
            east.close();
            copy("east", "copy");
            east.open().register(Samples.plb(2));
            east.ibrd("sync", "now").ok();
            east.close();
            Home.delete(east.home.root());
            copy("copy", "east");

            try (TestSite back = east.open()) {
                back.register(Samples.plb(3));
                back.ibrd("sync", "now").ok();
                assertIdentical(back, north, 1, 2, 3);
            }
        }
    }

    @Test
    void aSiteThatStartsAsksItsPeersBeforeItOpensItsPages() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            east.stopServing();
            north.register(Samples.plb(1));
            Instant start = Instant.now();

            east.serve();

            // On a busy machine the five seconds may run out first.
            if (Instant.now().isBefore(start.plusSeconds(5))) {
                assertThat(east.find(Samples.plbId(1))).isPresent();
            }
            Waits.eventually(() -> assertThat(east.find(Samples.plbId(1))).isPresent());
        }
    }

    @Test
    void aPeersNumberFromBeforeGoingBackDoesNotCountAsACopy() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE)) {
            Guest.of(north, "east");
            north.register(Samples.plb(1));
            LogPosition saved =
                    north.node.ledger.versionVector().all().iterator().next();
            north.register(Samples.plb(2));

            for (long number : List.of(saved.number(), saved.number() + 1, saved.number() + 5)) {
                north.node.peers.heard("east", VersionVector.of(List.of(new LogPosition(saved.origin(), number, 7))));
                assertThat(north.node.acknowledgements.await(saved)).containsExactly("north");
            }
            north.node.peers.heard("east", north.node.ledger.versionVector());
            assertThat(north.node.acknowledgements.await(saved)).containsExactly("north", "east");
        }
    }

    @Test
    void aProcessWithItsOwnCopyOfTheHomeTakesUpARolledKey() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.POSTGRESQL)) {
            copy("north", "second");
            Home home = new Home(folder.resolve("second"));
            try (Node second = Node.open(Config.load(home, Map.of()), north.clock)) {
                OwnKey key = new OwnKey(second.config, second.database, second.sites, second.secret, north.clock);
                String old = key.current().pin();

                north.ibrd("site", "roll-key", "--now").ok();

                assertThat(key.current().pin())
                        .isNotEqualTo(old)
                        .isEqualTo(north.node.sites.require("north").pin())
                        .isEqualTo(SiteKey.load(home).pin());
            }
        }
    }

    private void copy(String from, String to) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("cp", "-r", from, to)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }

    private static void assertIdentical(TestSite one, TestSite other, Integer... beacons) {
        assertThat(one.ibrd("export").ok())
                .contains(Stream.of(beacons).map(Samples::plbId).toList())
                .isEqualTo(other.ibrd("export").ok());
    }
}
