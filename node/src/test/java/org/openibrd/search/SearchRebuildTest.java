package org.openibrd.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** A site with more registrations than an upgrade indexes before it serves. */
class SearchRebuildTest {
    private static final int COUNT = 1_100;

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void goesOnAfterAStopAndNeverPassesForComplete(Dialect dialect, @TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            fill(site, folder);
            asTheMigrationLeavesIt(site);
            site.close();
            site.open();

            assertThat(search(site, "O'Hara").total()).as("what 1.0.0 found").isEqualTo(COUNT);
            assertThat(search(site, "OHara").total()).isEqualTo(500);
            assertThat(search(site, "OHara").incomplete()).isTrue();
            assertThatThrownBy(() -> searches(site).export(TestSite.OPERATOR, Criteria.anything("OHara")))
                    .hasMessageContaining("rebuilding");

            // Rows that the rebuild has not reached are edited and erased.
            List<Registration> last = searches(site)
                    .page(TestSite.OPERATOR, Criteria.anything("O'Hara"), COUNT / 2, 2)
                    .records();
            site.node.registry.edit(
                    TestSite.OPERATOR,
                    last.getFirst().key(),
                    Map.of(Field.OWNER_NAME, "Pat O'Dea"),
                    new Precondition.Any());
            site.node.ledger.update(transaction ->
                    transaction.erase(Registrations.ref(last.getLast().key()), Author.SYSTEM));
            site.node.ledger.rebuildPage();
            site.close();
            site.open();
            assertThat(search(site, "OHara").total()).isEqualTo(1_000);

            JobLock otherProcess = site.node.database.lock("rebuild");
            try {
                assertThat(otherProcess.hold()).isTrue();
                site.serve();
                Http api = Http.api(site, "rcc", Role.SAR);
                api.get("/api/v1/beacons/" + last.getFirst().hexId().digits()).expect(200);
                assertThat(api.get("/api/v1/beacons?q=odea").json().has("incomplete"))
                        .isTrue();
                Http desk = Http.as(site, "desk", Role.SAR);
                for (String typed : List.of("odea", "nobody")) {
                    assertThat(desk.follow(desk.post("/desk", "q", typed)).text())
                            .contains("may have missed records");
                }
            } finally {
                otherProcess.release();
            }
            Waits.eventually(() -> assertThat(site.node.ledger.isRebuilding()).isFalse());
            assertThat(search(site, "OHara").incomplete()).isFalse();
            assertThat(search(site, "OHara").total()).isEqualTo(COUNT - 2);
            assertThat(search(site, "ODea").total()).isEqualTo(1);
        }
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
            for (List<String> columns : List.of(NameColumn.KEYS, SearchIndex.ALIASES)) {
                handle.execute("UPDATE search_row SET " + String.join(" = NULL, ", columns) + " = NULL");
            }
            handle.execute("DELETE FROM search_word");
            if (site.node.database.dialect() == Dialect.SQLITE) {
                for (String index : List.of("search_names", TextIndex.WORDS.table, TextIndex.ALIASES.table)) {
                    handle.execute("INSERT INTO %1$s (%1$s) VALUES ('delete-all')".formatted(index));
                }
            }
            SiteState.remove(handle, "projection " + SearchIndex.EDITION);
            SiteState.put(handle, "projection search 1", "built");
        });
    }

    private static Searches searches(TestSite site) {
        return new Searches(site.node.database, site.node.ledger, site.node.firstCopy, site.node.journal);
    }

    private static Searches.Results search(TestSite site, String typed) {
        return searches(site).page(TestSite.OPERATOR, Criteria.anything(typed), 1, 1);
    }
}
