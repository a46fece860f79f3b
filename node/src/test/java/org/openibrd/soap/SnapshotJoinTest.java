package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.app.SiteSetup;
import org.openibrd.app.SyncModule;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.db.TableLayout;
import org.openibrd.db.TableSnapshot;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.SnapshotLoader;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.Registrations;
import org.openibrd.replication.Responder;
import org.openibrd.sites.Invitation;
import org.openibrd.sites.Invitations;
import org.openibrd.testing.Databases;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** Real sites that join by a snapshot. */
@Tag("slow")
class SnapshotJoinTest {
    private static final String BEACONS = "/api/v1/beacons";
    private static final String ODD_TEXT = "Åsa \\N \\x00 \"海\" 🛟\tand\na line";

    @TempDir
    Path folder;

    private Invitation invitation;

    @ParameterizedTest
    @CsvSource({"SQLITE, POSTGRESQL", "POSTGRESQL, SQLITE"})
    void aCopyThatIsCutOffGoesOnAfterTheSourceHasChangedAndRestarted(Dialect from, Dialect to) throws IOException {
        try (TestSite north = TestSite.found(folder, "north", from).serve()) {
            north.register(Samples.plb(1));
            Ref erased = Registrations.ref(north.register(Samples.plb(2)).key());
            Ref memo = new Ref("memo", "Åsa's \\ 海");
            write(north, memo, "first");
            write(north, memo, ODD_TEXT);
            String token = north.token("chief", Role.ADMIN);
            List<String> indexes;
            try (TestSite south = joinAndCutOff(north, to)) {
                indexes = indexedColumns(south);
                try (TableSnapshot backup = new TableSnapshot(south.node.config)) {
                    assertThat(backup.tables())
                            .extracting(TableLayout::name)
                            .noneMatch(name -> name.contains("staged"));
                }
            }

            write(north, memo, ODD_TEXT + " again");
            north.node.ledger.update(transaction -> transaction.erase(erased, Author.SYSTEM));
            north.register(Samples.plb(3));
            north.close();
            north.open().serve();
            Ibrd.Result again = initAgain();

            assertThat(again.err()).contains("Its copy goes on", "It holds the whole registry");
            assertThat(snapshotsBegunAt(north)).isOne();
            assertThat(initAgain().err()).contains("holds a site already");
            try (TestSite south = TestSite.at(folder.resolve("south")).serve()) {
                Http api = new Http(south).header("Authorization", "Bearer " + token);
                assertThat(api.get(BEACONS + "?q=" + Samples.plbId(1))
                                .expect(200)
                                .body())
                        .contains(Samples.plbId(1));
                api.get(BEACONS + "/" + Samples.plbId(2)).expect(404);
                api.get(BEACONS + "/" + Samples.plbId(3)).expect(200);
                assertThat(south.node.ledger.history(memo)).isEqualTo(north.node.ledger.history(memo));
                assertThat(indexedColumns(south)).isEqualTo(indexes);

                south.register(Samples.plb(4));
                Waits.eventually(() -> assertThat(north.find(Samples.plbId(4))).isPresent());
                south.ibrd("sync", "verify").ok();
            }
        }
    }

    @Test
    void aRunningSiteNeverSaysNotRegisteredAndTurnsToAnotherMemberWhenItsSourceIsLost() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            north.register(Samples.plb(1));
            String token = north.token("chief", Role.ADMIN);
            try (TestSite south = joinAndCutOff(north, Dialect.SQLITE)) {
                Waits.eventually(
                        () -> assertThat(east.node.sites.named("south")).isPresent());
                north.stopServing();
                Http api = new Http(south.serve()).header("Authorization", "Bearer " + token);
                Waits.eventually(
                        () -> assertThat(east.node.peers.of("south").error()).contains("is fetching its first copy"));
                api.get("/health").expect(503);
                api.get(BEACONS + "/" + Samples.plbId(1)).expect(503);
                assertThatThrownBy(() -> south.node.signIns.signIn("admin", north.adminPassword, "127.0.0.1"))
                        .hasMessageContaining("still copying");
                new SyncModule(south.node).syncAll();
                assertThat(south.node.ledger.versionVector())
                        .as("no other member's log has ended the snapshot")
                        .isEqualTo(VersionVector.NONE);

                south.clock.move(Duration.ofSeconds(31));

                Waits.eventually(() -> api.get(BEACONS + "/" + Samples.plbId(1)).expect(200));
                assertThat(south.node.database.<List<String>>read(
                                handle -> handle.select("SELECT name FROM sqlite_master WHERE name LIKE 'staged%'")
                                        .mapTo(String.class)
                                        .list()))
                        .isEmpty();
            }
        }
    }

    @Test
    void aDeliveryEndsAStalledSnapshotOnlyAfterTheSiteHasHadTimeToCallItsSource() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite south = joinAndCutOff(north, Dialect.SQLITE)) {
            Responder responder = new Responder(south.node.ledger, south.node.peers, south.node.firstCopy);
            List<Change> log = north.node.ledger.lackedBy(VersionVector.NONE, 100, Integer.MAX_VALUE);

            for (Duration later : List.of(Duration.ofHours(1), Duration.ofSeconds(10))) {
                south.clock.move(later);
                assertThatThrownBy(() -> responder.put(log)).hasMessageContaining("is fetching its first copy");
            }

            south.clock.move(Duration.ofSeconds(10));
            assertThat(responder.put(log).receipt().stored()).isEqualTo(log.size());
        }
    }

    /** A site that has stored the version vector and the objects of a snapshot, but none of its changes. */
    private TestSite joinAndCutOff(TestSite inviter, Dialect dialect) throws IOException {
        invitation = inviter.node.invitations.issue(Invitations.USUAL_LIFE);
        new SiteSetup(
                        new Home(folder.resolve("south")),
                        Map.of(
                                Settings.SITE_NAME, "south",
                                Settings.WEB_PORT, Integer.toString(FreePorts.take()),
                                Settings.SYNC_PORT, Integer.toString(FreePorts.take()),
                                Settings.DB_URL, Databases.newUrl(dialect)),
                        Map.of(),
                        InstantSource.system())
                .join(invitation);
        TestSite south = TestSite.at(folder.resolve("south"));
        south.clock.freeze();
        SnapshotLoader loader = new SnapshotLoader(south.node.ledger);
        assertThatThrownBy(() -> new SyncModule(south.node).copyFrom(south.node.sites.require("north"), () -> {
                    if (loader.progress().filter(stored -> stored.changes() > 0).isPresent()) {
                        throw new IllegalStateException("Cut off");
                    }
                }))
                .hasMessage("Cut off");
        return south;
    }

    private Ibrd.Result initAgain() {
        return Ibrd.run("init", "--home", folder.resolve("south"), "--site", "south", "--join", invitation.token());
    }

    private static void write(TestSite site, Ref object, String text) {
        site.node.ledger.update(transaction -> transaction.set(object, Author.SYSTEM, "write", Map.of("text", text)));
    }

    private static int snapshotsBegunAt(TestSite site) {
        return site.node.database.read(handle -> handle.select("SELECT count(DISTINCT last_seq) FROM ledger_snapshot")
                .mapTo(int.class)
                .one());
    }

    private static List<String> indexedColumns(TestSite site) {
        String sql = switch (site.node.database.dialect()) {
            case SQLITE -> """
                SELECT m.name || ' ' || i."unique" || ' ' || (SELECT group_concat(name) FROM pragma_index_info(i.name))
                FROM sqlite_master m, pragma_index_list(m.name) i WHERE m.name LIKE 'ledger%' ORDER BY 1""";
            case POSTGRESQL -> """
                SELECT indexdef FROM pg_indexes
                WHERE schemaname = current_schema() AND tablename LIKE 'ledger%' ORDER BY 1""";
        };
        return site.node.database.read(
                handle -> handle.select(sql).mapTo(String.class).list());
    }
}
