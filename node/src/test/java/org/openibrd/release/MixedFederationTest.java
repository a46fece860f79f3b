package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.replication.Responder;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Json;

/** A federation is upgraded one site at a time, so each release must work beside today's code, in either role. */
class MixedFederationTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @MethodSource("org.openibrd.release.Release#all")
    void aReleasedMasterAdmitsTodaysSiteAndIsThenUpgraded(Release release) throws IOException {
        try (ReleasedSite north = ReleasedSite.found(release, folder, "north").serve();
                TestSite east = TestSite.join(folder, "east", Dialect.POSTGRESQL, Map.of(), north.invitation())) {
            String token = new SampleData(east.url(""), east::ibrd, north.adminPassword)
                    .add()
                    .adminToken();
            Http old = north.api(token);
            Http today = api(east, token);
            assertSampleArrives(today, old);
            assertChangesPassBothWays(old, today);
            assertInSync("north", north::run, east::ibrd);

            north.stop();
            register(today, 30);
            try (TestSite upgraded = TestSite.at(north.home).serve()) {
                Waits.eventually(() -> old.get(beacon(30)).expect(200));
                assertInSync("north", upgraded::ibrd, east::ibrd);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.openibrd.release.Release#all")
    void todaysMasterAdmitsAReleasedSiteWhichCarriesOnWithoutIt(Release release) throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            new SampleData(north.url(""), north::ibrd, north.adminPassword).add();
            String token = north.token("chief", Role.ADMIN);
            writeMoreThanABatch(north);
            String invitation = north.ibrd("site", "invite").ok();
            try (ReleasedSite west = ReleasedSite.join(release, folder, "west", invitation)
                            .serve();
                    TestSite south = TestSite.join(folder, "south", Dialect.SQLITE, Map.of(), west.invitation())) {
                Http old = west.api(token);
                assertSampleArrives(api(north, token), old);
                assertSampleArrives(old, api(south, token));
                assertChangesPassBothWays(old, api(south, token));
                assertInSync("north", west::run, north::ibrd, south::ibrd);

                north.stopServing();
                register(old, 30);
                writeMoreThanABatch(south);
                register(api(south, token), 31);
                Waits.eventually(() -> api(south, token).get(beacon(30)).expect(200));
                Waits.eventually(() -> old.get(beacon(31)).expect(200));
            }
        }
    }

    /** Release 1.0.0 knows nothing of packed changes, so a long queue must reach it, and leave it, as XML. */
    private static void writeMoreThanABatch(TestSite site) {
        site.node.ledger.update(transaction -> {
            for (int memo = 0; memo <= Responder.BATCH; memo++) {
                transaction.set(
                        new Ref("memo", site.node.ledger.site() + memo), Author.SYSTEM, "write", Map.of("text", "x"));
            }
        });
    }

    private static void assertSampleArrives(Http from, Http to) {
        for (String hexId : List.of(SampleData.BOAT, SampleData.CLAIMED, SampleData.STOLEN, SampleData.UPLOADED)) {
            String path = "/api/v1/beacons/" + hexId;
            JsonNode sent = from.get(path).expect(200).json();
            Waits.eventually(() -> {
                JsonNode held = to.get(path).expect(200).json();
                assertThat(held.get("fields")).isEqualTo(sent.get("fields"));
                assertThat(held.get("otherClaims")).hasSameSizeAs(sent.get("otherClaims"));
            });
        }
        Waits.eventually(() -> {
            assertThat(to.get("/api/v1/beacons/" + SampleData.BOAT + "/notes").body())
                    .contains("Towed to Falmouth");
            to.get("/api/v1/beacons/" + SampleData.ERASED).expect(404);
        });
    }

    private static void assertChangesPassBothWays(Http old, Http today) {
        assertChangesPass(old, today, 20);
        assertChangesPass(today, old, 21);
        assertLengthKeepsItsUnit(old, today, beacon(21));
    }

    /** The release shows the unit, keeps it through other edits, and never leaves it on a number of its own. */
    private static void assertLengthKeepsItsUnit(Http old, Http today, String path) {
        today.call("PATCH", path, Map.of("Length", "12,5 metres")).expect(200);
        Waits.eventually(() -> assertThat(length(old, path)).isEqualTo("12.5 m"));
        old.call("PATCH", path, Map.of("Color", "Red")).expect(200);
        assertThat(length(old, path)).isEqualTo("12.5 m");
        old.call("PATCH", path, Map.of("Length", "41")).expect(200);
        Waits.eventually(() -> assertThat(length(today, path)).isEqualTo("41"));
    }

    private static String length(Http api, String path) {
        return api.get(path).json().at("/fields/Length").asText();
    }

    private static void assertChangesPass(Http here, Http there, int serial) {
        register(here, serial);
        Waits.eventually(() -> there.get(beacon(serial)).expect(200));
        there.call("PATCH", beacon(serial), Map.of("Phone1Num", "+44 7700 900099"))
                .expect(200);
        there.call("POST", beacon(serial) + "/notes", Map.of("kind", "incident", "text", "Found safe."))
                .expect(201);
        Waits.eventually(() -> {
            assertThat(here.get(beacon(serial)).json().at("/fields/Phone1Num").asText())
                    .isEqualTo("+44 7700 900099");
            assertThat(here.get(beacon(serial) + "/notes").body()).contains("Found safe.");
        });
    }

    /** Verify compares digests of the stored objects, so each side must have merged them to the same bytes. */
    private static void assertInSync(String master, Commands... sites) {
        for (Commands site : sites) {
            assertThat(site.run("sync", "verify").ok()).containsPattern("Compared [1-9]\\d+ objects");
            Waits.eventually(() -> assertThat(
                            Json.read(site.run("sync", "status", "--json").ok(), JsonNode.class)
                                    .path("master")
                                    .asText())
                    .isEqualTo(master));
        }
    }

    private static void register(Http api, int serial) {
        api.call("POST", "/api/v1/beacons", ReleasedSite.byName(Samples.plb(serial)))
                .expect(201);
    }

    private static String beacon(int serial) {
        return "/api/v1/beacons/" + Samples.plbId(serial);
    }

    private static Http api(TestSite site, String token) {
        return new Http(site).header("Authorization", "Bearer " + token);
    }
}
