package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.rescue.SarNotes;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** Moving a register in, and out again. The tests of old registers share a site, and each has its own beacon. */
@Tag("slow")
class MigrationTest {
    private static final String HEADER = "BcnId15,OwnerName,Phone1Num,Phone1Type,PrimaryContactName,PrimaryPhone1Num,"
            + "PrimaryPhone1Type,VehicleType,LastEditDate,SpecialStatus\n";

    @TempDir
    static Path folder;

    private static TestSite source;
    private static TestSite site;

    @BeforeAll
    static void found() throws IOException {
        site = TestSite.found(folder, "site", Dialect.SQLITE);
        source = TestSite.found(folder, "source", Dialect.SQLITE);
        source.clock.move(Duration.ofDays(-1_000));
        Actor provider = source.user("uk", Role.PROVIDER, Samples.COUNTRY);
        Registration stolen =
                source.node.registry.register(provider, Samples.plb(1)).registration();
        source.clock.move(Duration.ofDays(10));
        edit(source, stolen, Map.of(Field.STATUS, "LOST"));
        edit(
                source,
                stolen,
                Map.of(Field.STATUS, "STOLEN", Field.STATUS_COMMENT, "=taken,\n\"at sea\"", Field.LANGUAGE, "ru"));
        SarNotes notes = new SarNotes(source.node.ledger);
        notes.add(source.user("rcc", Role.SAR), stolen, "false-alert", "-" + "é".repeat(SarNotes.LONGEST - 1));
        notes.add(TestSite.OPERATOR, stolen, "wrong-number", "Ring <Ben>\non 0123");
        add(1, "Twin Site", RegistrationState.OPEN);
        add(1, "Cora Reed", RegistrationState.CLAIM);
        add(1, "Cora Reed", RegistrationState.CLAIM);
        add(2, "Left Alone", RegistrationState.CLAIM);
        add(3, "Unknown", RegistrationState.OPEN);
        Registration shared =
                source.node.registry.register(provider, Samples.plb(4)).registration();
        source.clock.move(Duration.ofDays(1));
        edit(source, shared, Map.of(Field.PRIMARY_PHONE1, "+44 7700 900199"));
        source.clock.move(Duration.ofDays(1));
        source.node.registry.edit(provider, shared.key(), Map.of(Field.CITY, "Penrose"), new Precondition.Any());
    }

    @AfterAll
    static void close() {
        source.close();
        site.close();
    }

    @ParameterizedTest
    @CsvSource({"xml,SQLITE", "csv,POSTGRESQL", "tsv,SQLITE", "xlsx,SQLITE"})
    void anotherFederationShowsTheSameCallSheets(String format, Dialect dialect) throws IOException {
        Path file = export(format);
        try (TestSite target = TestSite.found(folder, format, dialect)) {
            assertThat(target.ibrd("import", "--migrate", "--dry-run", file).ok())
                    .contains("Records Created: 7");
            assertThat(target.find(Samples.plbId(1))).isEmpty();

            assertThat(target.ibrd("import", "--migrate", file).ok()).contains("Records Created: 7");
            assertThat(target.ibrd("import", "--migrate", file).ok()).contains("(among those updated): 7");

            for (int serial = 1; serial <= 4; serial++) {
                assertThat(sheet(target, serial)).isEqualTo(sheet(source, serial));
            }
            assertThat(sheet(target, 1)).contains("Given by the owner", "Unsettled duplicate", "rcc, False alert");
            assertThat(sheet(target, 4)).contains("The owner gave +44 7700 900199");

            RegistrationKey moved =
                    target.find(Samples.plbId(4)).orElseThrow().holder().key();
            target.node.registry.edit(
                    TestSite.OPERATOR, moved, Map.of(Field.PRIMARY_PHONE1, "555 0177"), new Precondition.Any());
            assertThat(sheet(target, 4)).doesNotContain("The owner gave");
        }
    }

    @Test
    void anOrdinaryUploadTakesNoClaimForAHolder() throws IOException {
        assertThat(site.ibrd("import", export("csv")).err()).contains("Only ibrd import --migrate");
        assertThat(site.find(Samples.plbId(1)).orElseThrow().otherClaims()).isEmpty();
        assertThat(site.find(Samples.plbId(2))).isEmpty();
        assertThat(source.ibrd("export").ok()).doesNotContain("Left Alone");
    }

    @ParameterizedTest
    @CsvSource({"10,2013-05-01", "11,01.05.2013", "12,41395", "13,2013-05-01 02:00+02:00", "14,20130501"})
    void aBeaconDestroyedLongAgoDoesNotLookFresh(int serial, String date) throws IOException {
        migrate(serial, "Pat Example", date, "Destroyed").ok();

        Registration moved = holder(serial);
        assertThat(moved.status()).isEqualTo("destroyed");
        assertThat(moved.isStale(site.clock.instant())).isTrue();
        assertThat(List.of(moved.get(Field.INITIAL_DATE), moved.get(Field.LAST_EDIT_DATE)))
                .containsOnly("2013-05-01T00:00:00Z");
        assertThat(moved.has(Field.STATUS_DATE)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"01/05/2013,", "2999-01-01,", "2013-02-30,", "2013-05-01,SUNK"})
    void aDoubtfulDateOrStatusRefusesTheRow(String date, String status) throws IOException {
        Ibrd.Result result = migrate(20, "Pat Example", date, status == null ? "" : status);
        assertThat(result.err()).contains(status == null ? "LastEditDate must be" : "SpecialStatus");
        assertThat(site.find(Samples.plbId(20))).isEmpty();
    }

    @Test
    void aProvidersOwnColumnsOfTheSameNamesAreStillIgnored() throws IOException {
        String text = HEADER.replace("LastEditDate,SpecialStatus", "RecordType,Standing") + Samples.plbId(25)
                + ",Pat Example,5550100,HOME,Kim,5550101,CELL,Boat,leisure,good\n";
        assertThat(site.ibrd("import", Files.writeString(folder.resolve("own.csv"), text))
                        .ok())
                .contains("Records Created: 1", "RecordType is not set by an upload");
    }

    @Test
    void anOldRegisterNeverReplacesANewerRecord() throws IOException {
        migrate(30, "Pat Example", "2013-05-01", "active").ok();
        migrate(30, "Pat Example", "2012-01-01", "LOST").ok();
        assertThat(holder(30).status()).as("the sender corrects its own file").isEqualTo("lost");
        edit(site, holder(30), Map.of(Field.STATUS, ""));
        String version = holder(30).version();

        assertThat(migrate(30, "Pat Example", "2013-05-01", "DESTROYED").err()).contains("Held back");
        assertThat(migrate(30, "Earlier Keeper", "2010-05-01", "").err()).contains("Held back");
        assertThat(holder(30).version()).isEqualTo(version);
    }

    @Test
    void aStoredRecordThatTodaysRulesRefuseStillMoves() throws IOException {
        Map<Field, String> odd = Samples.epirb(50);
        odd.keySet().removeAll(List.of(Field.VEHICLE_NAME, Field.PRIMARY_PHONE1_TYPE));
        odd.putAll(Map.of(
                Field.EMAIL,
                "ann at sea",
                Field.PHONE1_TYPE,
                "SAT",
                Field.CITY,
                "Long".repeat(20),
                Field.VEHICLE_NATIONALITY,
                "far",
                Field.PEOPLE_CAPACITY,
                "many"));
        String id = odd.get(Field.HEX_ID);
        try (TestSite old = TestSite.found(folder, "old", Dialect.SQLITE)) {
            old.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                    .create(new HexId(id), odd, RegistrationState.OPEN, "register"));
            Path file = Files.write(
                    folder.resolve("odd"), old.ibrd("export", "--all-fields").bytes());

            assertThat(site.ibrd("import", "--migrate", file).ok()).contains("stored as it was exported");
        }
        assertThat(site.find(id).orElseThrow().holder().fields()).containsAllEntriesOf(odd);
        assertThat(site.ibrd("show", id).ok()).contains(odd.get(Field.PRIMARY_PHONE1));
    }

    @Test
    void conflictingValuesArriveAsANote() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE);
                TestSite south = TestSite.found(folder, "south", Dialect.SQLITE)) {
            Registration record = north.register(Samples.plb(40));
            send(north, south);
            edit(south, record, Map.of(Field.PRIMARY_PHONE1, "555 0111"));
            edit(north, record, Map.of(Field.PRIMARY_PHONE1, "555 0222"));
            send(south, north);

            Path file = Files.write(
                    folder.resolve("conflict"),
                    north.ibrd("export", "--all-fields").bytes());
            site.ibrd("import", "--migrate", file).ok();

            assertThat(sheet(site, 40)).contains("555 0111", "555 0222", "Note (conflict)");
        }
    }

    private static void send(TestSite from, TestSite to) {
        to.node.ledger.receive(from.node.ledger.lackedBy(to.node.ledger.versionVector(), 1_000, 1_000_000));
    }

    private static Path export(String format) throws IOException {
        return Files.write(
                folder.resolve("export." + format),
                source.ibrd("export", "--all-fields", "--format", format).bytes());
    }

    private static Ibrd.Result migrate(int serial, String owner, String date, String status) throws IOException {
        String row = String.join(",", Samples.plbId(serial), owner, "5550100,HOME,Kim,5550101,CELL,Boat", date, status);
        return site.ibrd("import", "--migrate", Files.writeString(folder.resolve("old.csv"), HEADER + row + "\n"));
    }

    /** As `ibrd show` prints it, without the last line, which names the site. */
    private static String sheet(TestSite at, int serial) {
        return at.ibrd("show", Samples.plbId(serial)).ok().replaceFirst("Read at site .*", "");
    }

    private static Registration holder(int serial) {
        return site.find(Samples.plbId(serial)).orElseThrow().holder();
    }

    private static void edit(TestSite at, Registration record, Map<Field, String> values) {
        at.node.registry.edit(record.owner(""), record.key(), values, new Precondition.Any());
    }

    private static void add(int serial, String owner, RegistrationState state) {
        Map<Field, String> fields = Samples.plb(serial);
        fields.putAll(Map.of(Field.OWNER_NAME, owner, Field.TAC, "300"));
        source.clock.move(Duration.ofMillis(1));
        source.node.ledger.update(transaction -> new RegistrationWriter(transaction, new Actor.Visitor(""))
                .create(new HexId(Samples.plbId(serial)), fields, state, "register"));
    }
}
