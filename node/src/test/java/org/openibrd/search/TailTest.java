package org.openibrd.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.app.UploadModule;
import org.openibrd.db.Commits;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** A search gives the same answer whether or not the text of its rows has been indexed. */
class TailTest {
    private static final int COUNT = 150;
    private static final List<Field> SOUGHT = List.of(
            Field.OWNER_NAME,
            Field.VEHICLE_NAME,
            Field.PRIMARY_NAME,
            Field.PHONE1,
            Field.EMAIL,
            Field.MMSI,
            Field.CALL_SIGN,
            Field.REGISTRATION_NUMBER,
            Field.HEX_ID);

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void findsARowBeforeItIsIndexed(Dialect dialect, @TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            new UploadModule(site.node).uploads.load(TestSite.OPERATOR, new SampleRegistrations(1), COUNT);
            List<Map<Field, String>> records =
                    Stream.generate(new SampleRegistrations(1)::next).limit(10).toList();
            RegistrationKey renamed = key(site, records.get(0));
            RegistrationKey erased = key(site, records.get(1));
            site.node.registry.edit(
                    TestSite.OPERATOR, renamed, Map.of(Field.OWNER_NAME, "Ida Plughworth"), new Precondition.Any());
            site.node.ledger.update(transaction -> transaction.erase(erased.ref(), Author.SYSTEM));
            assertThat(Tail.of(site.node.database).isEmpty()).isFalse();

            List<List<RegistrationKey>> scanned = answers(site, records, renamed);
            assertThat(scanned).noneMatch(found -> found.contains(erased));
            new TailIndexer(site.node.database, site.node.ledger).index();
            assertThat(Tail.of(site.node.database).isEmpty()).isTrue();
            assertThat(answers(site, records, renamed)).isEqualTo(scanned);
        }
    }

    @Test
    void aRowThatARebuildCannotReachDoesNotKeepTheLaterOnesInTheTail(@TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            // As release 1.0.0 left it, and its object has been lost since.
            site.node.database.update(
                    handle -> handle.execute("INSERT INTO search_row (id, hex_id) VALUES (1, '1d0')"));
            site.register(Samples.plb(1));
            assertThat(Tail.of(site.node.database).isEmpty()).isFalse();

            site.node.database.update(site.node.ledger::forgetProjections);
            site.node.ledger.buildProjections();

            assertThat(Tail.of(site.node.database).isEmpty()).isTrue();
        }
    }

    @Test
    void pendingListsAreMergedAfterManyRowsThoughWritesGoOn(@TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.POSTGRESQL)) {
            TailIndexer indexer = new TailIndexer(site.node.database, site.node.ledger);
            assertThat(pagesPendingAfter(Tail.RUN, site, indexer)).isPositive();
            assertThat(pagesPendingAfter(5 * Tail.RUN, site, indexer)).isZero();
        }
    }

    /** One save stands for all the rows. */
    private static long pagesPendingAfter(int rows, TestSite site, TailIndexer indexer) {
        site.register(Samples.plb(rows / Tail.RUN));
        site.node.database.update(handle -> {
            handle.execute("UPDATE search_indexed SET up_to = ?", rows);
            Commits.note(handle, Tail.RUN_TOPIC);
        });
        indexer.step();
        return site.node.database.write(handle -> handle.select("SELECT gin_clean_pending_list('search_names')")
                .mapTo(long.class)
                .one());
    }

    private static List<List<RegistrationKey>> answers(
            TestSite site, List<Map<Field, String>> records, RegistrationKey renamed) {
        Searches searches =
                new Searches(site.node.database, site.node.ledger, site.node.searchReadiness, site.node.journal);
        Criteria slip = Criteria.anything("Plugwhorth");
        assertThat(searches.similar(TestSite.OPERATOR, slip, searches.page(TestSite.OPERATOR, slip, 1, 50)))
                .extracting(guess -> guess.registration().key())
                .containsExactly(renamed);
        List<List<RegistrationKey>> answers = new ArrayList<>();
        for (Map<Field, String> record : records) {
            for (Field field : SOUGHT.stream().filter(record::containsKey).toList()) {
                List<RegistrationKey> found =
                        keys(searches.page(TestSite.OPERATOR, Criteria.anything(record.get(field)), 1, 50)
                                .records());
                if (records.indexOf(record) > 1) {
                    assertThat(found).as(record.get(field)).contains(key(site, record));
                }
                answers.add(found);
            }
            if (record.containsKey(Field.MMSI) && records.indexOf(record) > 1) {
                assertThat(keys(new IdentitySearch(site.node.database)
                                .find(TestSite.OPERATOR, Field.MMSI, record.get(Field.MMSI), 20)))
                        .contains(key(site, record));
            }
        }
        return answers;
    }

    private static List<RegistrationKey> keys(List<Registration> found) {
        return found.stream().map(Registration::key).toList();
    }

    private static RegistrationKey key(TestSite site, Map<Field, String> record) {
        return keys(site.find(record.get(Field.HEX_ID)).orElseThrow().all()).getFirst();
    }
}
