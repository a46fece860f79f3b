package org.openibrd.ledger;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.db.Dialect;
import org.openibrd.db.SiteState;
import org.openibrd.db.Vacuum;
import org.openibrd.testing.Databases;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

@Tag("slow")
class CompactionTest {
    private static final int MEMOS = 2 * Compaction.PAGE + 100;
    private static final String OLD_ROWS = """
            SELECT (SELECT count(*) FROM ledger_object WHERE state <> '')
                 + (SELECT count(*) FROM ledger_change WHERE writes <> '')""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"SQLITE, POSTGRESQL", "POSTGRESQL, SQLITE"})
    void aPageThatFailsAndAMoveToTheOtherDatabaseLoseNothing(Dialect from, Dialect to) throws IOException {
        Path backup = folder.resolve("half.backup");
        List<Object> contents;
        try (TestSite site = oldSite(from)) {
            contents = contents(site);
            assertThat(Compaction.nextPage(site.node.ledger)).isTrue();
            long left = number(site, OLD_ROWS);

            failAtTheEndOfAPage(site);

            assertThat(number(site, OLD_ROWS)).isEqualTo(left).isPositive();
            assertThat(contents(site)).isEqualTo(contents);

            // The first has been rewritten, and the others have not.
            List.of(1, MEMOS - 1, MEMOS - 10).forEach(i -> edit(site, i, "meanwhile"));
            contents = contents(site);
            site.ibrd("backup", backup).ok();
        }
        Path home = folder.resolve("moved");
        Ibrd.run("restore", backup, "--home", home, "--db", Databases.newUrl(to))
                .ok();
        try (TestSite moved = TestSite.at(home)) {
            assertThat(moved.node.database.dialect()).isEqualTo(to);
            assertThat(contents(moved)).isEqualTo(contents);

            moved.serve();

            Waits.eventually(() ->
                    assertThat(moved.node.database.read(Compaction::isDone)).isTrue());
            assertThat(number(moved, OLD_ROWS)).isZero();
            assertThat(contents(moved)).isEqualTo(contents);
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void shrinkingGivesTheSpaceBackAndLeavesADamagedRowAsItIs(Dialect dialect) throws IOException {
        try (TestSite site = oldSite(dialect)) {
            site.node.database.update(
                    handle -> handle.execute("UPDATE ledger_object SET state = '[1,' WHERE key = '7'"));
            String size = switch (dialect) {
                case SQLITE -> "SELECT sum(pgsize) FROM dbstat WHERE name IN ('ledger_object', 'ledger_change')";
                case POSTGRESQL -> "SELECT pg_table_size('ledger_object') + pg_table_size('ledger_change')";
            };
            long before = number(site, size);

            site.ibrd("migrate", "--shrink").ok();

            assertThat(number(site, size)).isLessThan(before / 2);
            assertThat(number(site, OLD_ROWS)).isOne();
            Repairs repairs = new Repairs(site.node.ledger, site.node.database);
            assertThat(repairs.digest(memo(7))).isEqualTo(Repairs.UNREADABLE);
            repairs.repair(memo(7), List.of());
            assertThat(site.node.ledger.get(memo(7)).value("OwnerName")).isEqualTo("Zabriskie 7");
        }
    }

    @Test
    void damageThatIsStillJsonStopsNothing() throws IOException {
        try (TestSite site = oldSite(Dialect.SQLITE)) {
            site.node.database.update(handle -> {
                handle.execute("UPDATE ledger_object SET state = replace(state, '\"north\"', '0') WHERE key = '7'");
                handle.execute("UPDATE ledger_change SET writes = '[[0,{}]]' WHERE seq = 100");
            });

            Compaction.finish(site.node.ledger);

            assertThat(number(site, OLD_ROWS)).isEqualTo(2);
        }
    }

    @Test
    void rewritingLeavesNoCopyThatAnErasureWouldMiss() throws IOException {
        Path file;
        try (TestSite site = oldSite(Dialect.SQLITE)) {
            file = site.home.sqliteFile();
            // SQLite can leave a copy of a row that grows, as these have on their way back to 1.0.0's form.
            Vacuum.run(site.node.config);
            Compaction.finish(site.node.ledger);
            site.node.ledger.update(transaction ->
                    IntStream.range(0, MEMOS).forEach(i -> transaction.ensureErased(memo(i), Author.SYSTEM)));
        }

        assertThat(Files.readString(file, ISO_8859_1).contains("Zabriskie")).isFalse();
    }

    /** Every tenth memo has been edited. */
    private TestSite oldSite(Dialect dialect) throws IOException {
        TestSite site = TestSite.found(folder, "north", dialect);
        site.node.ledger.update(transaction -> IntStream.range(0, MEMOS).forEach(i -> {
            Map<String, String> fields = Map.of(
                    "OwnerName", "Zabriskie " + i,
                    "VehicleRegistrationNumber", "SSR" + i,
                    "AdditionalBeaconData", "In the grab bag",
                    "BeaconActivationMethod", "CAT2",
                    "BeaconManufacturer", "Ocean Signal",
                    "AircraftOperatingAgency", "None");
            transaction.set(memo(i), Author.SYSTEM, "write", fields);
            if (i % 10 == 0) {
                transaction.set(memo(i), Author.SYSTEM, "write", Map.of("OwnerName", "Zabriskie again"));
            }
        }));
        FirstReleaseRows.rewrite(
                site.node.database,
                IntStream.range(0, MEMOS).mapToObj(CompactionTest::memo).toArray(Ref[]::new));
        site.node.database.update(handle -> SiteState.put(handle, "compaction after", "0"));
        return site;
    }

    /** As a kill does, this stops the page when its rows are written and its place is not. */
    private static void failAtTheEndOfAPage(TestSite site) {
        record Sql(String block, String unblock) {}
        Sql sql = switch (site.node.database.dialect()) {
            case SQLITE ->
                new Sql(
                        "CREATE TRIGGER cut BEFORE UPDATE ON site_state BEGIN SELECT RAISE(ABORT, 'cut'); END",
                        "DROP TRIGGER cut");
            case POSTGRESQL ->
                new Sql(
                        "ALTER TABLE site_state ADD CONSTRAINT cut CHECK (name <> 'compaction after') NOT VALID",
                        "ALTER TABLE site_state DROP CONSTRAINT cut");
        };
        site.node.database.update(handle -> handle.execute(sql.block()));
        assertThatThrownBy(() -> Compaction.nextPage(site.node.ledger)).hasStackTraceContaining("cut");
        site.node.database.update(handle -> handle.execute(sql.unblock()));
    }

    /** The memos, their log, and the digests of both. */
    private static List<Object> contents(TestSite site) {
        Ledger ledger = site.node.ledger;
        Repairs.Range memos = new Repairs.Range(Optional.of(new Ref("memo", "")), Optional.of(new Ref("memo", "a")));
        return List.of(
                ledger.all("memo"),
                ledger.lackedBy(VersionVector.NONE, 2 * MEMOS, Integer.MAX_VALUE).stream()
                        .filter(change -> change.object().type().equals("memo"))
                        .toList(),
                new Repairs(ledger, site.node.database).digests(memos, MEMOS, true));
    }

    private static void edit(TestSite site, int memo, String name) {
        site.node.ledger.update(
                transaction -> transaction.set(memo(memo), Author.SYSTEM, "write", Map.of("OwnerName", name)));
    }

    private static Ref memo(int number) {
        return new Ref("memo", Integer.toString(number));
    }

    private static long number(TestSite site, String sql) {
        return site.node.database.read(
                handle -> handle.select(sql).mapTo(long.class).one());
    }
}
