package org.openibrd.replication;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openibrd.db.Dialect;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.FirstReleaseRows;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.VersionVector;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/**
 * North, on each database in turn, is damaged by SQL. East is undamaged.
 * Only a row in the form of 1.0.0 has no checksum, and so can be altered and still be read.
 */
@ParameterizedClass
@EnumSource(Dialect.class)
class VerifyTest {
    private static final String ITS_ROW = " WHERE key = :key";
    private static final String ITS_CHANGES = " WHERE object_id IN (SELECT id FROM ledger_object WHERE key = :key)";
    private static final String ALTER_STATE =
            "UPDATE ledger_object SET state = replace(state, 'Marsh', 'Moor')" + ITS_ROW;
    private static final String BREAK_STATE = "UPDATE ledger_object SET state = substr(state, 1, 30)" + ITS_ROW;
    private static final String ALTER_LOG =
            "UPDATE ledger_change SET writes = replace(writes, 'Marsh', 'Moor')" + ITS_CHANGES;
    private static final String BREAK_PACKED = "UPDATE ledger_object SET packed = substr(packed, 1, 60)" + ITS_ROW;
    private static final AtomicInteger SERIAL = new AtomicInteger();
    private static final AtomicInteger KIND = new AtomicInteger();

    static TestSite north;
    static TestSite east;

    @Parameter
    Dialect dialect;

    @BeforeParameterizedClassInvocation
    static void serve(Dialect dialect, @TempDir Path folder) throws IOException {
        north = TestSite.found(folder, "north", dialect).serve();
        // More than one range, with registrations after the first.
        north.node.ledger.update(transaction -> IntStream.range(0, Store.PAGE + 100)
                .forEach(i -> transaction.set(new Ref("memo", "é" + i), Author.SYSTEM, "write", Map.of("text", "x"))));
        east = north.invite("east", Dialect.SQLITE);
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        east.close();
        north.close();
    }

    static Stream<Arguments> damage() {
        return Stream.of(
                Arguments.of("wrong at north", List.of(ALTER_STATE)),
                Arguments.of("unreadable at north", List.of(BREAK_STATE)),
                Arguments.of(
                        "missing at north, and so is its log there", List.of("DELETE FROM ledger_object" + ITS_ROW)),
                Arguments.of("unreadable at north, and so is its log there", List.of(BREAK_STATE, ALTER_LOG)),
                Arguments.of(
                        "wrong at north, and so is its log there",
                        List.of(ALTER_STATE, "UPDATE ledger_change SET writes = '[[oops'" + ITS_CHANGES)),
                Arguments.of(
                        "missing at north, and so is its log there",
                        List.of("DELETE FROM ledger_change" + ITS_CHANGES, "DELETE FROM ledger_object" + ITS_ROW)));
    }

    @ParameterizedTest
    @MethodSource("damage")
    void damageIsNamedAndRepairedFromEitherSide(String finding, List<String> statements) {
        // Each kind is fixed from one side on SQLite, and from the other on PostgreSQL.
        TestSite verifier = (KIND.getAndIncrement() + dialect.ordinal()) % 2 == 0 ? north : east;
        Ref record = replicatedRecord();
        replicatedRecord();
        statements.forEach(sql -> spoil(north, sql, record));

        Ibrd.Result found = verifier.ibrd("sync", "verify");
        assertThat(found.status()).as(found.err()).isEqualTo(1);
        assertThat(found.out())
                .contains(record.key() + ": " + finding + ".", "Differences: 1.")
                .doesNotContain("Marsh", "Moor");
        assertThat(lastOutcome(verifier)).contains("\"differences\":1", "\"at\":");

        assertThat(verifier.ibrd("sync", "verify", "--repair").ok()).contains("1 mended, 0 left");

        assertThat(lastOutcome(verifier)).contains("\"differences\":0");
        assertUndamaged(record);
    }

    @Test
    void damageToPackedRowsIsNamedAndRepaired() {
        record Damage(Ref record, String sql, String finding) {}
        String deleteRow = "DELETE FROM ledger_object" + ITS_ROW;
        List<Damage> damages = List.of(
                new Damage(packedRecord(), BREAK_PACKED, "unreadable at north, and so is its log there"),
                new Damage(packedRecord(), deleteRow, "missing at north, and so is its log there"),
                new Damage(
                        packedRecord(),
                        "DELETE FROM ledger_change" + ITS_CHANGES,
                        "its history lacks a change at north"),
                new Damage(editedRecord(), BREAK_PACKED, "unreadable at north"),
                new Damage(editedRecord(), "DELETE FROM ledger_replaced" + ITS_CHANGES, "wrong at north"),
                new Damage(
                        editedRecord(),
                        "UPDATE ledger_change SET packed = substr(packed, 2)" + ITS_CHANGES + " AND length(packed) > 0",
                        "its history lacks a change at north"),
                new Damage(
                        editedRecord(),
                        "DELETE FROM ledger_first_writes" + ITS_CHANGES,
                        "its history lacks a change at north"),
                new Damage(editedRecord(), deleteRow, "missing at north, and so is its log there"));
        damages.forEach(damage -> spoil(north, damage.sql(), damage.record()));

        String found = east.ibrd("sync", "verify").out();

        assertThat(found).contains("Differences: 8.").doesNotContain("Marsh");
        damages.forEach(damage -> assertThat(found).contains(damage.record().key() + ": " + damage.finding() + "."));
        assertThat(north.ibrd("sync", "verify", "--repair").ok()).contains("8 mended, 0 left");
        damages.forEach(damage -> assertUndamaged(damage.record()));
        String unerasable = "SELECT object_id FROM ledger_first_writes EXCEPT SELECT id FROM ledger_object";
        assertThat(north.node.database.<List<Long>>read(
                        handle -> handle.select(unerasable).mapTo(Long.class).list()))
                .isEmpty();
        assertThat(east.ibrd("sync", "verify").ok()).contains("Differences: 0.");
    }

    @Test
    void aRecordWhoseOnlyValuesAreDamagedWaitsForAPeer() {
        Ref once = packedRecord();
        Ref edited = editedRecord();
        north.node.peers.pause("east", true);
        try {
            spoil(north, BREAK_PACKED, once);
            spoil(north, BREAK_PACKED, edited);
            assertThat(north.ibrd("sync", "verify", "--repair").out()).contains("1 mended, 1 left");
        } finally {
            north.node.peers.pause("east", false);
        }

        assertThat(north.ibrd("sync", "verify", "--repair").ok()).contains("1 mended, 0 left");
        assertUndamaged(once);
        assertUndamaged(edited);
    }

    @Test
    void aLostChangeGoesBackInOrderThoughItsPlaceHasBeenTaken() {
        Ref record = replicatedRecord();
        spoil(north, "DELETE FROM ledger_change" + ITS_CHANGES, record);
        spoil(north, BREAK_STATE, record);
        replicatedRecord();

        north.ibrd("sync", "verify", "--repair").ok();

        assertUndamaged(record);
    }

    @Test
    void twoSelfConsistentCopiesAreLeftAloneUntilOneIsTrusted() {
        Ref record = replicatedRecord();
        spoil(north, ALTER_STATE, record);
        spoil(north, ALTER_LOG, record);

        Ibrd.Result undecided = north.ibrd("sync", "verify", "--repair");

        assertThat(undecided.status()).isEqualTo(1);
        assertThat(undecided.out()).contains("--trust SITE", "Not mended");
        assertThat(east.node.ledger.get(record).value("OwnerName")).isEqualTo("Ann Marsh");
        north.ibrd("sync", "verify", "--repair", "--trust", "east").ok();
        assertUndamaged(record);
    }

    @Test
    void aRewrittenHistoryIsNoticedThoughEveryRecordIsRight() {
        Map<String, String> rewrites = Map.of(
                "UPDATE ledger_change SET who = 'scapegoat'", "They differ in who",
                "UPDATE ledger_change SET made_at = made_at - 1, address = ''", "They differ in address, time",
                "UPDATE ledger_change SET writes = '[]', who = '', address = ''", "its history is altered at north",
                "UPDATE ledger_change SET writes = replace(writes, 'Marsh', 'Moor')", "its history is altered at north",
                "DELETE FROM ledger_change", "its history lacks a change at north");
        Map<Ref, String> findings = new HashMap<>();
        rewrites.keySet().forEach(sql -> findings.put(replicatedRecord(), sql));
        findings.forEach((record, sql) -> spoil(north, sql + ITS_CHANGES, record));

        for (TestSite verifier : List.of(north, east)) {
            Ibrd.Result found = verifier.ibrd("sync", "verify");
            assertThat(found.status()).isEqualTo(1);
            assertThat(found.out()).contains("Differences: 5.").doesNotContain("scapegoat", "Moor");
            findings.forEach((record, sql) ->
                    assertThat(found.out()).containsPattern(record.key() + ": .*" + rewrites.get(sql) + "\\."));
        }

        assertThat(east.ibrd("sync", "verify", "--repair").out()).contains("3 mended, 2 left");
        assertThat(east.ibrd("sync", "verify", "--repair", "--trust", "east").ok())
                .contains("2 mended, 0 left");
        findings.keySet().forEach(VerifyTest::assertUndamaged);
    }

    @Test
    void aRowThatWasPutIntoTheLogDoesNotPassForAChangeOnItsWay() {
        Ref record = replicatedRecord();
        spoil(north, """
                INSERT INTO ledger_change
                    (origin, number, previous, id, stamp_time, stamp_site, object_id, made_at, who, address, action, writes)
                SELECT 'made up', 1, 0, 7, stamp_time, stamp_site, object_id, made_at, 'kim', '', 'edit', '[]'
                FROM ledger_change""" + ITS_CHANGES, record);
        try {
            for (TestSite verifier : List.of(north, east)) {
                assertThat(verifier.ibrd("sync", "verify").out())
                        .contains(record.key() + ": the log at north has a change that the site never took.");
            }
        } finally {
            spoil(north, "DELETE FROM ledger_change" + ITS_CHANGES + " AND id = 7", record);
        }
    }

    @Test
    void anErasureIsNoDifferenceWhileItIsOnItsWayOrAfterwards() {
        Ref record = new Ref("memo", "erased" + SERIAL.incrementAndGet());
        north.node.ledger.update(transaction -> transaction.set(record, Author.SYSTEM, "write", Map.of("text", "x")));
        replicatedRecord();
        List<Verifications.Difference> found = new ArrayList<>();
        north.node.peers.pause("east", true);
        try {
            east.node.ledger.update(transaction -> transaction.erase(record, Author.SYSTEM));
            new StoreComparison(
                            new StoreComparison.Party("north", store(north)),
                            new StoreComparison.Party("east", store(east)),
                            new Verifier.Plan(false, Optional.empty(), false),
                            found::add)
                    .run();
        } finally {
            north.node.peers.pause("east", false);
        }

        assertThat(found).isEmpty();
        assertThat(north.ibrd("sync", "verify").ok()).contains("Differences: 0.");
    }

    @Test
    void theSameDamageAtBothSitesIsFound() {
        Ref record = replicatedRecord();
        spoil(north, BREAK_STATE, record);
        spoil(east, BREAK_STATE, record);

        assertThat(east.ibrd("sync", "verify", "--repair").ok())
                .contains("unreadable at east; unreadable at north. Mended.");

        assertUndamaged(record);
    }

    @Test
    void changesInFlightAreNotDamageAndEqualRangesAreNotListed() {
        Ref edited = replicatedRecord();
        List<Verifications.Difference> found = new ArrayList<>();
        AtomicInteger listed = new AtomicInteger();
        StoreComparison comparison = new StoreComparison(
                new StoreComparison.Party("north", store(north)),
                new StoreComparison.Party("east", new Counting(store(east), listed)),
                new Verifier.Plan(true, Optional.empty(), false),
                found::add);
        assertThat(comparison.run()).isGreaterThan(Store.PAGE);
        assertThat(listed).hasValue(0);

        north.node.peers.pause("east", true);
        try {
            north.register(Samples.plb(SERIAL.incrementAndGet()));
            east.node.ledger.update(transaction -> {
                transaction.set(edited, Author.SYSTEM, "edit", Map.of("VehicleName", "Tern"));
                // More than one answer covers.
                IntStream.range(0, 50)
                        .forEach(i ->
                                transaction.set(new Ref("memo", "a" + i), Author.SYSTEM, "write", Map.of("text", "x")));
            });
            FirstReleaseRows.rewrite(north.node.database, new Ref("memo", "é9"));
            spoil(
                    north,
                    "UPDATE ledger_object SET state = replace(state, '\"x\"', '\"y\"')" + ITS_ROW,
                    new Ref("memo", "é9"));

            comparison.run();

            assertThat(found)
                    .containsExactly(new Verifications.Difference(new Ref("memo", "é9"), "wrong at north", true));
        } finally {
            north.node.peers.pause("east", false);
        }
    }

    @Test
    void aSiteWithNobodyToAskRepairsWhatItCannotRead() {
        Ref record = replicatedRecord();
        north.node.peers.pause("east", true);
        try {
            spoil(north, BREAK_STATE, record);
            assertThat(north.ibrd("sync", "verify", "--repair").ok()).contains("no peer to compare", "1 mended");
            assertUndamaged(record);
        } finally {
            north.node.peers.pause("east", false);
        }
    }

    @Test
    void itRunsByItselfOnceADay() {
        Verifications verifications = new Verifications(east.node.database);
        east.ibrd("sync", "verify").ok();
        long before = verifications.last().orElseThrow().at();

        east.clock.move(Duration.ofHours(25));
        try {
            Waits.eventually(
                    () -> assertThat(verifications.last().orElseThrow().at()).isGreaterThan(before));
            assertThat(verifications.last().orElseThrow().compared()).containsExactly("north");
            assertThat(verifications.isDue(east.clock.instant())).isFalse();
        } finally {
            east.clock.move(Duration.ofHours(-25));
        }
    }

    private static Ref replicatedRecord() {
        Ref record = packedRecord();
        FirstReleaseRows.rewrite(north.node.database, record);
        FirstReleaseRows.rewrite(east.node.database, record);
        return record;
    }

    private static Ref editedRecord() {
        Ref record = packedRecord();
        north.node.ledger.update(
                transaction -> transaction.set(record, Author.SYSTEM, "edit", Map.of("OwnerName", "Ann Marsh")));
        packedRecord();
        return record;
    }

    private static Ref packedRecord() {
        int serial = SERIAL.incrementAndGet();
        north.register(Samples.plb(serial));
        north.node.peers.requestSync("east");
        Waits.eventually(
                () -> assertThat(east.node.ledger.versionVector()).isEqualTo(north.node.ledger.versionVector()));
        return north.node
                .ledger
                .startingWith("registration", Samples.plbId(serial))
                .getFirst()
                .ref();
    }

    private static void spoil(TestSite site, String sql, Ref object) {
        int rows = site.node.database.write(
                handle -> handle.createUpdate(sql).bind("key", object.key()).execute());
        assertThat(rows).isPositive();
    }

    /** The record and its history are as east has them, it is indexed once, and the log can be passed on in order. */
    private static void assertUndamaged(Ref record) {
        assertThat(north.node.ledger.get(record).value("OwnerName")).isEqualTo("Ann Marsh");
        assertThat(north.node.ledger.get(record)).isEqualTo(east.node.ledger.get(record));
        assertThat(north.node.ledger.history(record)).isEqualTo(east.node.ledger.history(record));
        assertThat(ids("SELECT id FROM search_row"))
                .isEqualTo(ids("SELECT id FROM ledger_object WHERE type = 'registration'"));
        Map<String, Long> last = new HashMap<>();
        north.node
                .ledger
                .lackedBy(VersionVector.NONE, 10_000, Integer.MAX_VALUE)
                .forEach(change -> assertThat(change.number()).isEqualTo(last.merge(change.origin(), 1L, Long::sum)));
    }

    private static Set<Long> ids(String sql) {
        return north.node.database.read(
                handle -> handle.select(sql).mapTo(Long.class).set());
    }

    private static String lastOutcome(TestSite site) {
        return site.node
                .database
                .read(handle -> SiteState.get(handle, "last verify"))
                .orElseThrow();
    }

    private static Store store(TestSite site) {
        return new LocalStore(site.node.ledger, new Repairs(site.node.ledger, site.node.database));
    }

    private record Counting(Store store, AtomicInteger listed) implements Store {
        @Override
        public Digests digests(Repairs.Range range, boolean itemise, boolean withHistory) {
            Digests digests = store.digests(range, itemise, withHistory);
            listed.addAndGet(digests.objects().size());
            return digests;
        }

        @Override
        public List<Change> changes(Ref object) {
            return store.changes(object);
        }

        @Override
        public String repair(Ref object, List<Change> good) {
            return store.repair(object, good);
        }
    }
}
