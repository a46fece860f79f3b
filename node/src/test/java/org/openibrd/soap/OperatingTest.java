package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Program;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Saved;
import org.openibrd.replication.Feature;
import org.openibrd.replication.FederationStatus;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.Site;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** What an operator does to a running federation, by its commands. */
class OperatingTest {
    @TempDir
    Path folder;

    private int serial;

    @Test
    void syncNowUpdatesASiteThatIsNotRunningAndSaysWhomItCouldNotReach() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            east.stopServing();
            north.register(Samples.plb(1));
            east.register(Samples.plb(2));

            assertThat(east.ibrd("sync", "now").ok()).isEqualTo("north: level.");

            assertThat(east.node.ledger.versionVector()).isEqualTo(north.node.ledger.versionVector());
            assertThat(north.find(Samples.plbId(2))).isPresent();
            assertThat(east.ibrd("sync", "status", "--json").ok()).contains("\"master\":\"north\"", "\"pending\":0");
            assertThat(east.node.peers.has("north", Feature.RELAY_FEATURES)).isTrue();
            assertThat(east.ibrd("sync", "status", "--json").ok()).contains("\"features\":[", "\"relay-features\"");
            assertThat(east.ibrd("sync", "status").err())
                    .contains("Versions: east " + Program.VERSION + ", north " + Program.VERSION + ".");

            north.stopServing();
            east.register(Samples.plb(3));
            Ibrd.Result failed = east.ibrd("sync", "now");
            assertThat(failed.status()).isEqualTo(1);
            assertThat(failed.out()).contains("north: not reached, with 1 to send", "does not accept connections");
            assertThat(east.ibrd("sync", "verify").status()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void aPauseStopsBothDirectionsAndAPausedMasterIsNotTheMaster(Dialect dialect) throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", dialect)) {
            Waits.eventually(() -> assertThat(east.node.peers.master()).isEqualTo("north"));

            east.ibrd("sync", "pause", "north").ok();
            north.register(Samples.plb(1));
            Saved saved = east.node.registry.register(TestSite.OPERATOR, Samples.plb(2));

            assertThat(saved.storedAt()).containsExactly("east");
            assertThat(east.node.peers.master()).isEqualTo("east");
            assertThat(east.ibrd("sync", "now").ok()).contains("north: paused");
            assertThat(north.ibrd("sync", "now").out()).contains("east has paused sync with this site");
            assertThat(east.ibrd("sync", "status", "--json").ok()).contains("\"reachable\":false", "\"paused\":true");
            assertThat(east.find(Samples.plbId(1))).isEmpty();
            assertThat(north.find(Samples.plbId(2))).isEmpty();
            assertThat(east.ibrd("sync", "pause", "west").err()).contains("The sites are: north, east");

            east.ibrd("sync", "resume", "north").ok();
            assertChangesFlow(north, east);
            assertThat(north.find(Samples.plbId(2))).isPresent();
        }
    }

    @Test
    void aSiteThatCannotBeCalledStaysCurrent() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite centre = north.invite("centre", Dialect.SQLITE)) {
            north.ibrd("site", "move", "centre", "https://127.0.0.1:" + FreePorts.take() + "/sync")
                    .ok();
            Waits.eventually(() -> assertThat(FederationStatus.of(north.node.ledger, north.node.peers)
                            .peers())
                    .extracting(FederationStatus.Row::contact)
                    .containsExactly(FederationStatus.Contact.CALLS_IN));

            assertChangesFlow(north, centre);

            Waits.eventually(() -> assertThat(north.node
                            .registry
                            .register(TestSite.OPERATOR, Samples.epirb(++serial))
                            .storedAt())
                    .containsExactly("north", "centre"));
            assertThat(north.ibrd("sync", "now").ok()).isEqualTo("centre: level.");
            // A command knows of a site that it cannot call only what the server has saved, a moment later.
            Waits.eventually(() ->
                    assertThat(north.ibrd("sync", "status", "--json").ok()).contains("\"pending\":0,\"behind\":0"));
            assertThat(centre.ibrd("sync", "verify").ok()).contains("with north");
        }
    }

    @Test
    void aSiteRollsItsKeyWithoutLockingOutAPeerThatIsAway() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            SiteKey old = SiteKey.load(north.home);
            east.stopServing();

            north.ibrd("site", "roll-key").ok();
            new OwnKey(north.node.config, north.node.database, north.node.sites, north.node.secret, north.clock)
                    .finishRoll(() -> FederationStatus.of(north.node.ledger, north.node.peers)
                            .peersWithPendingChanges());
            assertThat(north.ibrd("site", "list").ok()).contains(old.pin() + " (changing)");

            east.serve();
            Waits.eventually(() -> {
                Site listed = east.node.sites.require("north");
                assertThat(listed.hasPin(old.pin())).isFalse();
                assertThat(listed.pin()).isEqualTo(SiteKey.load(north.home).pin());
                east.ibrd("sync", "now").ok();
            });
            assertChangesFlow(north, east);
            assertRefused(old, east);
        }
    }

    @Test
    void aLeakedKeyIsReplacedFromAnotherSite() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            SiteKey leaked = SiteKey.load(east.home);
            east.stopServing();
            Files.delete(east.home.siteKey());
            Path certificate = Files.writeString(
                    folder.resolve("east.crt"),
                    east.ibrd("site", "roll-key", "--now").ok());
            east.serve();
            assertThat(east.ibrd("sync", "now").out()).contains("does not know this site's key");
            assertThat(north.ibrd("site", "replace-key", "east", north.home.siteCertificate())
                            .err())
                    .contains("Another site has this key");
            assertThat(north.ibrd("site", "replace-key", "east", north.home.configFile())
                            .err())
                    .contains("not a certificate");

            north.ibrd("site", "replace-key", "east", certificate).ok();

            assertRefused(leaked, north);
            assertChangesFlow(north, east);
            north.ibrd("sync", "now").ok();
        }
    }

    private static void assertRefused(SiteKey key, TestSite at) {
        try (SoapRemote remote = new SoapRemote(
                key, at.node.config.syncUrl(), SiteKey.load(at.home).pin())) {
            assertThatThrownBy(() -> remote.change("any", 1)).hasMessageContaining("does not know this site's key");
        }
    }

    private void assertChangesFlow(TestSite one, TestSite other) {
        one.register(Samples.plb(101));
        other.register(Samples.plb(102));
        Waits.eventually(() -> {
            assertThat(other.find(Samples.plbId(101))).isPresent();
            assertThat(one.find(Samples.plbId(102))).isPresent();
        });
    }
}
