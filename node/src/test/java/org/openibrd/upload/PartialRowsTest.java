package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Validation;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** A file with few columns follows one with many, as an upload or as a migration. */
class PartialRowsTest {
    @TempDir
    static Path folder;

    private static TestSite site;
    private static int serial;

    @BeforeAll
    static void found() throws IOException {
        site = TestSite.found(folder, "site", Dialect.SQLITE);
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @ParameterizedTest
    @CsvSource({
        "false, Kim Wood, 5550199, false",
        "true, Kim Wood, 5550199, false",
        "false, Carol Lee, 5550101, false",
        "false, Bernard Shaw, 5550199, false",
        "false, Bernhard Lee, 5550101, true",
        "true, Bernard Lee, 5550199, true"
    })
    void onlyTheSameContactKeepsWhatHasNoColumn(boolean migrate, String name, String number, boolean keeps)
            throws IOException {
        Map<Field, String> row = nextRow();
        send(false, row, Map.of(Field.PRIMARY_PHONE2, "5550102", Field.PRIMARY_ADDRESS1, "Quay 1", Field.CITY, "Oban"));

        Registration after = send(migrate, row, Map.of(Field.PRIMARY_NAME, name, Field.PRIMARY_PHONE1, number));

        assertThat(after.get(Field.PRIMARY_NAME)).isEqualTo(name);
        assertThat(after.get(Field.PRIMARY_PHONE1)).isEqualTo(number);
        assertThat(after.has(Field.PRIMARY_PHONE2)).isEqualTo(keeps);
        assertThat(after.has(Field.PRIMARY_ADDRESS1)).isEqualTo(keeps);
        assertThat(after.get(Field.CITY)).isEqualTo("Oban");
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void aDefaultOnlyFillsAGap(boolean migrate, boolean emptyCells) throws IOException {
        Map<Field, String> row = nextRow();
        assertThat(Validation.decoded(Beacon.decode(id()))).containsKey(Field.HOMING);
        send(false, row, Map.of(Field.PHONE1_TYPE, "CELL", Field.HOMING, "S"));

        Registration after =
                send(migrate, row, emptyCells ? Map.of(Field.PHONE1_TYPE, "", Field.HOMING, "") : Map.of());

        assertThat(after.get(Field.PHONE1_TYPE)).isEqualTo("CELL");
        assertThat(after.get(Field.HOMING)).isEqualTo("S");
    }

    private static String id() {
        return HexIdBuilder.of(Protocol.SERIAL_USER_PLB, Samples.COUNTRY)
                .tac(300)
                .serial(serial)
                .encode()
                .digits();
    }

    private static Map<Field, String> nextRow() {
        serial++;
        return Map.of(
                Field.HEX_ID, id(),
                Field.OWNER_NAME, "Ann Marsh",
                Field.PHONE1, "5550100",
                Field.PRIMARY_NAME, "Bernard Lee",
                Field.PRIMARY_PHONE1, "5550101",
                Field.VEHICLE_TYPE, "Boat");
    }

    private static Registration send(boolean migrate, Map<Field, String> row, Map<Field, String> more)
            throws IOException {
        Map<Field, String> cells = new EnumMap<>(row);
        cells.putAll(more);
        String header = cells.keySet().stream().map(Field::id).collect(Collectors.joining(","));
        Path file =
                Files.writeString(folder.resolve("rows.csv"), header + "\n" + String.join(",", cells.values()) + "\n");
        (migrate ? site.ibrd("import", "--migrate", file) : site.ibrd("import", file)).ok();
        return site.find(id()).orElseThrow().holder();
    }
}
