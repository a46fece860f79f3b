package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.Validation;
import org.openibrd.testing.Samples;
import org.openibrd.upload.Sheets;

/** What national registers really hold. The workbooks beside this class are made up, and LibreOffice saved some. */
class OrdinaryValuesTest {
    private static final String CHILEAN = "DAAD00000400001";
    private static final String FRENCH = "9C6D00005C00001";

    @TempDir
    static Path folder;

    @ParameterizedTest
    @CsvSource({
        "OwnerName, N/A",
        "PrimaryContactName, NULL",
        "PrimaryContactName, 0",
        "PrimaryContactName, Unknown",
        "Phone1Num, 0",
        "Phone1Num, 000-000-0000",
        "Phone2Num, -",
        "Phone2Type, —",
        "MMSI, n/a",
        "MMSI, NaN",
        "EmailAddress, none",
        "Length, N/A",
        "City, нет",
        "VehicleName, s/o",
        "Password, NULL",
        "VehicleType, N/A"
    })
    void aPlaceholderIsNoValueAndIsTold(String field, String typed) throws IOException {
        Row row = row(CHILEAN, field, typed);
        assertThat(row.values()).containsOnlyKeys(Field.HEX_ID);
        assertThat(row.rowProblems())
                .singleElement()
                .matches(problem -> !problem.isError() && problem.text().startsWith(field + " holds a placeholder"));
    }

    @ParameterizedTest
    @CsvSource({
        "BeaconHomingDevice, None",
        "SVDRPresent, 0",
        "Province, NA",
        "ChallengeResponse, none",
        "PrimaryContactName, Nan",
        "Phone1Num, 4002",
        "Phone1Num, 01.23.45.67.89"
    })
    void aValueThatOnlyLooksLikeOneIsKept(String field, String typed) throws IOException {
        Row row = row(CHILEAN, field, typed);
        assertThat(row.get(Field.named(field).orElseThrow())).isEqualTo(typed);
        assertThat(row.rowProblems()).isEmpty();
    }

    @Test
    void aNoBreakSpaceIsStoredAsASpace() throws IOException {
        assertThat(Validation.of(row(CHILEAN, "OwnerName", "Ann\u00A0Lee").values(), Validation.Mode.USUAL)
                        .values())
                .containsEntry(Field.OWNER_NAME, "Ann Lee");
    }

    @Test
    void aPersonalBeaconMayHaveNoVehicle() throws IOException {
        String id = requireNonNull(Samples.plb(1).get(Field.HEX_ID));
        assertThat(row(id, "VehicleType", "N/A").get(Field.VEHICLE_TYPE)).isEqualTo("N/A");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-8922", "0,0000132", "1.3E-05"})
    void aPhoneThatWasSummedIsRefused(String sum) throws IOException {
        assertThat(row(CHILEAN, "Phone1Num", sum).rowProblems())
                .singleElement()
                .matches(problem -> problem.isError() && problem.text().contains("taken it for a sum"));
    }

    @ParameterizedTest
    @CsvSource({
        "CL, 725", "chl, 725", "Chile, 725", "Чили, 725", "725 Chile, 725", "Chile (725), 725", "152, 725",
        "France, 227", "España, 224", "Portugal, 263", "Madeira, 255", "USA, 338", "UK, 232", "NA, 659",
        "725 Peru, 725 Peru", "Atlantis, Atlantis"
    })
    void aFlagIsReadByNameOrCode(String typed, String mid) throws IOException {
        assertThat(row(typed.equals("France") ? FRENCH : CHILEAN, "VehicleNationality", typed)
                        .get(Field.VEHICLE_NATIONALITY))
                .isEqualTo(mid);
    }

    @Test
    void anIsoNumberThatIsAnotherCountrysMidIsTold() throws IOException {
        Row row = row(FRENCH, "VehicleNationality", "250");
        assertThat(row.get(Field.VEHICLE_NATIONALITY)).isEqualTo("250");
        assertThat(row.rowProblems().getFirst().text()).contains("Ireland", "ISO number of France", "write 227");
    }

    @Test
    void anUnallocatedFlagIsOnlyAWarningAsInD004() throws IOException {
        assertThat(Validation.of(row(CHILEAN, "VehicleNationality", "723").values(), Validation.Mode.USUAL)
                        .problems())
                .filteredOn(problem -> problem.field() == Field.VEHICLE_NATIONALITY)
                .extracting(FieldProblem::rule)
                .containsExactly(FieldProblem.Rule.OTHER_COUNTRY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BcnId15,Address,City\n@,1 Quay St\nFlat 5,Arica\n#,2 Quay St,Arica\n",
                "BcnId15,Address,City\n@,1 Quay St\nFlat 5\n\nRear,Arica\n#,2 Quay St,Arica\n",
                "BcnId15,City,Address\n@,Arica,1 Quay St\nFlat 5\n#,Arica,2 Quay St\n",
                "Address,BcnId15,City\n1 Quay St\nFlat 5,@,Arica\n2 Quay St,#,Arica\n"
            })
    void aRecordThatALineBreakCutsIsRefusedWhole(String text) throws IOException {
        List<Row> rows = rows(text.replace("@", CHILEAN).replace("#", FRENCH));
        assertThat(rows).extracting(row -> row.get(Field.HEX_ID)).containsExactly(CHILEAN, FRENCH);
        assertThat(rows.getFirst().rowProblems())
                .singleElement()
                .matches(problem -> problem.isError() && problem.text().contains("line break"));
        assertThat(rows.getLast().rowProblems()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total,,12", "(1 row)", "Итого: 1", "```"})
    void aTotalIsNoRecord(String total) throws IOException {
        assertThat(rows("BcnId15,City,PeopleCapacity\n" + CHILEAN + ",Arica,12\n" + total + "\n"))
                .singleElement()
                .matches(row -> row.rowProblems().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BcnId15\tCity\tAdditionalData\n@\tArica\t\"Old Grey\n@\tArica\tRed\n@\tArica\tdraught 36\"\n",
                "Color,City,BcnId15\n\"Grey,Arica,@\nRed 36\",Arica,@\n"
            })
    void strayQuotesThatSwallowRecordsRefuseTheFile(String text) {
        assertThatThrownBy(() -> rows(text.replace("@", CHILEAN))).hasMessageContainingAll("line 2", "later record");
    }

    @Test
    void aFileWithNoRecordIsRefused() {
        assertThatThrownBy(() -> rows("BcnId15,OwnerName\n,\n")).hasMessageContaining("holds no record");
    }

    @Test
    void anExportThatWasSavedAsAWorkbookLosesItsGuards() throws IOException {
        List<Row> rows = workbook("csv-export-saved-as-xlsx.xlsx");
        assertThat(rows).allMatch(row -> row.rowProblems().stream().noneMatch(RowProblem::isError));
        assertThat(rows.stream().flatMap(row -> row.values().values().stream()))
                .contains("+56 2 5550 0100", "02340", "4408E8")
                .noneMatch(value -> value.startsWith("'"));
    }

    @Test
    void aFormulaThatPointsAtAnEmptyCellGivesNoValue() throws IOException {
        assertThat(workbook("formula-to-empty-cell.xlsx").getFirst().values())
                .containsKey(Field.OWNER_NAME)
                .doesNotContainKeys(Field.PRIMARY_NAME, Field.PRIMARY_PHONE1);
    }

    @ParameterizedTest
    @CsvSource({"french-phone-format.xlsx, 06 12 34 56 78", "us-phone-format.xlsx, (202) 555-0100"})
    void aPhoneIsReadAsItsCellShowsIt(String file, String shown) throws IOException {
        Row row = workbook(file).getFirst();
        assertThat(row.values()).containsValue(shown);
        assertThat(row.rowProblems()).isEmpty();
    }

    @Test
    void aWorkbookWithGarbledNamesIsRefused() throws IOException {
        assertThat(workbook("garbled-earlier.xlsx").getFirst().rowProblems())
                .anyMatch(problem -> problem.isError() && problem.text().contains("is garbled"));
    }

    @Test
    void anOdsIsNamedWithHowToSaveIt() {
        assertThatThrownBy(() -> workbook("libreoffice.ods")).hasMessageContainingAll("ODS", "Save As", "XLSX");
    }

    private static Row row(String id, String field, String value) throws IOException {
        return rows("BcnId15;" + field + "\n" + id + ";" + value + "\n").getFirst();
    }

    private static List<Row> rows(String text) throws IOException {
        return Sheets.rows(text.getBytes(UTF_8), folder, "");
    }

    private static List<Row> workbook(String name) throws IOException {
        try (InputStream file = requireNonNull(OrdinaryValuesTest.class.getResourceAsStream(name))) {
            return Sheets.rows(file.readAllBytes(), folder, "");
        }
    }
}
