package org.openibrd.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.db.JobLock;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Author;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** A site with more registrations than one page of a build. */
@Tag("slow")
class SearchRebuildTest {
    private static final int COUNT = 2_100;
    private static final String WITH_MMSI = "1D04009A40FFBFF";

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void goesOnAfterAStopAndNeverPassesForComplete(Dialect dialect, @TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            fill(site, folder);
            preparesSearchesAfterACopy(site);
            rebuildsThemAfterAnUpgrade(site);
        }
    }

    private static void preparesSearchesAfterACopy(TestSite site) {
        site.node.database.update(handle -> {
            emptyIndexes(site, handle);
            handle.execute("DELETE FROM search_row");
            site.node.ledger.forgetProjections(handle);
        });
        buildOnePageAndRestart(site);
        assertThatThrownBy(() -> searches(site).export(TestSite.OPERATOR, Criteria.anything("OHara")))
                .hasMessageContaining("still preparing searches (95% done)");
        assertThat(site.ibrd("doctor").out()).contains("still preparing searches");
        String known = Samples.plb(COUNT).get(Field.HEX_ID);
        whileAnotherProcessBuilds(site, () -> {
            Http api = Http.api(site, "mcc", Role.SAR);
            api.get("/api/v1/beacons/" + known).expect(200);
            assertThat(api.get("/api/v1/beacons?q=nobody").expect(503).header("Retry-After"))
                    .isEqualTo("30");
            assertThat(api.get("/api/v1/beacons/" + WITH_MMSI).expect(404).text())
                    .contains("still preparing searches");
            Http desk = Http.as(site, "watch", Role.SAR);
            assertThat(desk.post("/desk", "q", "nobody").expect(503).text()).contains("still preparing searches");
            assertThat(desk.follow(desk.post("/desk", "q", known.substring(1))).text())
                    .contains("This is not a complete hex ID", "still preparing searches");
            assertThat(desk.get("/status").text()).contains("It has done 95%");
        });
        assertThat(search(site, "OHara").total()).isEqualTo(COUNT);
        assertThat(Tail.of(site.node.database).isEmpty()).isTrue();
        site.stopServing();
    }

    private static void rebuildsThemAfterAnUpgrade(TestSite site) {
        asTheMigrationLeavesIt(site);
        buildOnePageAndRestart(site);
        assertThat(search(site, "O'Hara").total()).as("what 1.0.0 found").isEqualTo(COUNT);
        assertThat(search(site, "OHara").total()).isEqualTo(2_000);
        assertThat(search(site, "OHara").incomplete()).isTrue();
        assertThatThrownBy(() -> searches(site).export(TestSite.OPERATOR, Criteria.anything("OHara")))
                .hasMessageContaining("rebuilding");

        // Rows that the rebuild has not reached are edited and erased.
        RegistrationKey edited = key(site, COUNT);
        RegistrationKey erased = key(site, COUNT - 1);
        site.node.registry.edit(
                TestSite.OPERATOR, edited, Map.of(Field.OWNER_NAME, "Pat O'Dea"), new Precondition.Any());
        site.node.ledger.update(transaction -> transaction.erase(erased.ref(), Author.SYSTEM));
        new TailIndexer(site.node.database, site.node.ledger).index();
        assertThat(search(site, "OHara").total()).isEqualTo(2_000);

        whileAnotherProcessBuilds(site, () -> {
            Http api = Http.api(site, "rcc", Role.SAR);
            api.get("/api/v1/beacons/" + edited.hexId().digits()).expect(200);
            assertThat(api.get("/api/v1/beacons?q=odea").json().has("incomplete"))
                    .isTrue();
            Http desk = Http.as(site, "desk", Role.SAR);
            for (String typed : List.of("odea", "nobody")) {
                assertThat(desk.follow(desk.post("/desk", "q", typed)).text()).contains("may have missed records");
            }
        });
        assertThat(search(site, "OHara").incomplete()).isFalse();
        assertThat(search(site, "OHara").total()).isEqualTo(COUNT - 2);
        assertThat(search(site, "ODea").total()).isEqualTo(1);
    }

    private static void buildOnePageAndRestart(TestSite site) {
        site.node.ledger.finishProjections(() -> false);
        site.close();
        site.open();
    }

    /** Then that process dies, and this one finishes. */
    private static void whileAnotherProcessBuilds(TestSite site, Runnable checks) {
        JobLock otherProcess = site.node.database.lock("rebuild");
        try {
            assertThat(otherProcess.hold()).isTrue();
            site.serve();
            checks.run();
        } finally {
            otherProcess.release();
        }
        Waits.eventually(() -> assertThat(site.node.ledger.isRebuilding()).isFalse());
    }

    private static RegistrationKey key(TestSite site, int serial) {
        return site.find(Samples.plb(serial).get(Field.HEX_ID))
                .orElseThrow()
                .all()
                .getFirst()
                .key();
    }

    private static void fill(TestSite site, Path folder) throws IOException {
        List<Field> fields = List.copyOf(Samples.plb(1).keySet());
        List<String> lines = new ArrayList<>();
        lines.add(String.join("\t", fields.stream().map(Field::id).toList()));
        for (int serial = 1; serial <= COUNT; serial++) {
            Map<Field, String> record = Samples.plb(serial);
            record.put(Field.OWNER_NAME, "Pat O'Hara");
            lines.add(String.join("\t", fields.stream().map(record::get).toList()));
        }
        site.ibrd("import", Files.write(folder.resolve("list.tsv"), lines));
    }

    private static void asTheMigrationLeavesIt(TestSite site) {
        site.node.database.update(handle -> {
            emptyIndexes(site, handle);
            handle.execute("UPDATE search_row SET contact_names = " + NameColumn.CONTACTS.textSql());
            for (List<String> columns : List.of(NameColumn.KEYS, SearchRow.ALIASES)) {
                handle.execute("UPDATE search_row SET " + String.join(" = NULL, ", columns) + " = NULL");
            }
            SiteState.remove(handle, "projection " + SearchIndex.EDITION);
            SiteState.put(handle, "projection search 1", "built");
        });
    }

    private static void emptyIndexes(TestSite site, Handle handle) {
        handle.execute("DELETE FROM search_word");
        handle.execute("DELETE FROM search_indexed");
        if (site.node.database.dialect() == Dialect.SQLITE) {
            for (TextIndex index : TextIndex.values()) {
                handle.execute("INSERT INTO %1$s (%1$s) VALUES ('delete-all')".formatted(index.table));
            }
        }
    }

    private static Searches searches(TestSite site) {
        return new Searches(site.node.database, site.node.ledger, site.node.searchReadiness, site.node.journal);
    }

    private static Searches.Results search(TestSite site, String typed) {
        return searches(site).page(TestSite.OPERATOR, Criteria.anything(typed), 1, 1);
    }
}
