package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Section;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Language;
import org.openibrd.upload.file.ColumnMap;

class ColumnMappingTest {
    private static final String HEADER = "Hex ID,Owner’s name,Phone,Emergency contact,Phone,Vessel type,Vessel name";

    @TempDir
    static Path folder;

    @AutoClose
    static TestSite site;

    @BeforeAll
    static void found() throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE);
    }

    @ParameterizedTest
    @EnumSource
    void eachOfOurLabelsIsReadAsItsField(Language language) throws IOException {
        Field[] fields = Field.D004.stream()
                .filter(field -> field.section() != Section.CREDENTIALS)
                .toArray(Field[]::new);
        String text = String.join(
                        ";",
                        Stream.of(fields).map(field -> field.label(language)).toList()) + "\n"
                + String.join(";", Stream.of(fields).map(field -> "x" + field).toList()) + "\n";
        assertThat(Sheets.rows(text.getBytes(UTF_8), folder, "").getFirst().values())
                .hasSize(fields.length)
                .allSatisfy((field, value) -> assertThat(value).isEqualTo("x" + field));
    }

    @Test
    void aPhoneNeedsNoType() throws IOException {
        upload(HEADER + "\n" + row(1) + "\n").ok();
        assertThat(Stream.of(Field.PHONE1_TYPE, Field.PRIMARY_PHONE1, Field.VEHICLE_TYPE, Field.VEHICLE_NAME)
                        .map(stored(1)::get))
                .containsExactly("OTHR", "+44 20 7946 0002", "Yacht", "Étoile");
    }

    @Test
    void onlyAnEmptyCellErases() throws IOException {
        Map<Field, String> record = Samples.epirb(2);
        record.putAll(Map.of(Field.VEHICLE_TYPE, "Yacht", Field.HOMING, "S", Field.CITY, "Oban"));
        site.register(record);
        assertThat(upload(HEADER + ",Posta,City\n" + row(2) + ",x@example.org\n", "--overwrite")
                        .ok())
                .contains("ignored, and erase nothing: Posta", "updated): 1");
        upload(HEADER + ",City\n" + row(2) + ",\n").ok();
        assertThat(Stream.of(Field.CITY, Field.EMAIL, Field.HOMING, Field.PHONE1_TYPE)
                        .map(stored(2)::get))
                .containsExactly("", "ann@example.org", "S", "CELL");
    }

    @Test
    void aPhoneAfterAColumnThatIsNotUnderstoodIsNotGivenToTheOwner() throws IOException {
        String text = "Owner,Phone,Call first,Phone,Hex ID\nAnn,+44 20 1,Ben,+44 20 2,A1\n";
        assertThat(Sheets.rows(text.getBytes(UTF_8), folder, "").getFirst().values())
                .containsOnlyKeys(Field.OWNER_NAME, Field.PHONE1, Field.HEX_ID);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# ours\nMaják = BcnId15\nLoď = VehicleName\nCity = ignore\n",
                "\uFEFF\"MAJAK\";bcnid15\r\nLoď\tVehicleName\r\nCity,\r\n",
                "sep=,\nMaják,BcnId15,\nLoď,VehicleName,,\n\"Town, or village\",,\nCity,,\n",
                "Maják = BcnId15;\nLoď = VehicleName  # checked, twice\nCity = ignore ; not ours\n"
            })
    void aMappingFileNamesTheColumns(String mapping) throws IOException {
        Path map = Files.writeString(folder.resolve("map.txt"), mapping);
        String header = HEADER.replace("Hex ID", "Maják").replace("Vessel name", "Loď");
        assertThat(upload(header + ",City\n" + row(3) + ",Brno\n", "--map", map).err())
                .contains("erase nothing: City");
        assertThat(Stream.of(Field.VEHICLE_NAME, Field.CITY).map(stored(3)::get))
                .containsExactly("Étoile", "");
    }

    @Test
    void aWrongMappingIsRefusedWithItsLine() {
        assertThatThrownBy(() -> ColumnMap.parse("\nNave = VehicleNmae"))
                .hasMessageContainingAll("Line 2", "VehicleName?");
        assertThatThrownBy(() -> ColumnMap.parse("Nave,VehicleNmae,")).hasMessageContaining("VehicleName?");
        assertThatThrownBy(() -> ColumnMap.parse("Nave")).hasMessageContaining("heading = field");
    }

    private static String row(int serial) {
        return Samples.epirbId(serial) + ",Ann Marsh,+44 7700 900001,Ben Marsh,+44 20 7946 0002,Yacht,Étoile";
    }

    private static Ibrd.Result upload(String text, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("week.csv"), text);
        return site.ibrd(
                Stream.concat(Stream.of("import", file), Stream.of(options)).toArray());
    }

    private static Registration stored(int serial) {
        return site.find(Samples.epirbId(serial)).orElseThrow().holder();
    }
}
