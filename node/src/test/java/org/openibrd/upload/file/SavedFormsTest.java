package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.registry.Field;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.Sheets;

/** The same records, as people and their programs save them. */
class SavedFormsTest {
    private static final String HEADER = "BcnId15,OwnerName,Phone1Num\n";
    private static final String PLAIN = HEADER + "A1,\"Zoë O’Neil, Jr\",+44 20\n";
    private static final Map<Field, String> RECORD =
            Map.of(Field.HEX_ID, "A1", Field.OWNER_NAME, "Zoë O’Neil, Jr", Field.PHONE1, "+44 20");

    @TempDir
    static Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF" + PLAIN,
                "BcnId15;OwnerName;Phone1Num\r\nA1;Zoë O’Neil, Jr;+44 20",
                "sep=;\rBcnId15;OwnerName;Phone1Num\rA1;Zoë O’Neil, Jr;'+44 20\r\u001A",
                "BcnId15\tOwnerName\tPhone1Num\nA1\tZoë O’Neil, Jr\t=\"+44 20\"\n",
                "BcnId15; OwnerName; Phone1Num\nA1;Zoë O’Neil, Jr; '+44 20\n",
                "BcnId15\tOwnerName\tPhone1Num\nA1\tZoë O’Neil, Jr\t =\"+44 20\"\n",
                "BcnId15|OwnerName|Phone1Num|\nA1|Zoë O’Neil, Jr|+44 20|\n",
                "Register; week 12,,\nOwner name,as of today\n\n" + HEADER + ",,\n\nA1,\"Zoë O’Neil, Jr\",+44 20\n,,\n"
                        + HEADER,
                "\"PHONE 1 NUM\", \"owner_name\", \"Bcn_x0020_Id15\"\n\"+44 20\", \"Zoë O’Neil, Jr\", \"A1\"\n"
            })
    void everyLayoutGivesTheSameRecord(String text) throws IOException {
        assertThat(rows(text, "UTF-8")).singleElement().satisfies(row -> {
            assertThat(row.values()).isEqualTo(RECORD);
            assertThat(row.rowProblems()).isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void everyEncodingGivesTheSameRecord(String encoding) throws IOException {
        assertThat(rows(PLAIN, encoding)).extracting(Row::values).containsExactly(RECORD);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Søren Ångström-Müller",
                "Conceição Muñoz, 3º",
                "François Lœillet €5",
                "Määttä Niccolò",
                "ÉTOILE d’ÉTÉ"
            })
    void westernTextIsReadAsWindows1252AndTheReportSaysSo(String name) throws IOException {
        byte[] bytes = xml("UTF-8", name).getBytes("windows-1252");
        try (UploadFile file = UploadFile.spool(new ByteArrayInputStream(bytes), folder, Optional.empty())) {
            List<Row> rows = new ArrayList<>();
            file.read(rows::add);
            assertThat(rows).extracting(Row::values).containsExactly(Map.of(Field.OWNER_NAME, name));
            assertThat(file.notes()).singleElement().asString().contains("read as Windows-1252");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Иван Петров, windows-1251",
        "Νίκος, windows-1253",
        "Wałęsa, windows-1250",
        "Dvořák, windows-1250",
        "Yılmaz, windows-1254",
        "Kovačić, windows-1250",
        "Babić, windows-1250",
        "Kamiński, windows-1250",
        "Petőfi, windows-1250",
        "Bălan, windows-1250",
        "Bērziņš, windows-1257",
        "Иван Петров, KOI8-R",
        "Иван Петров, IBM866",
        "山田太郎, windows-31j",
        "王小明, GBK",
        "Zoë, x-MacRoman",
        "René, IBM850"
    })
    void anotherCodePageIsNeverGuessed(String name, String codePage) throws IOException {
        byte[] bytes = (HEADER + "A1,Ann,1\nA2," + name + ",2\n").getBytes(codePage);
        assertThatThrownBy(() -> Sheets.rows(bytes, folder, ""))
                .hasMessageContainingAll("line 3", "OwnerName", "--encoding");
        assertThat(Sheets.rows(bytes, folder, codePage).getLast().get(Field.OWNER_NAME))
                .isEqualTo(name);
        assertThat(rows(xml(codePage, name), codePage).getFirst().get(Field.OWNER_NAME))
                .isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "Иван Петров, windows-1251, ISO-8859-1",
        "Zoë Müller, windows-1252, windows-1251",
        "Ayşe Yılmaz, windows-1254, ISO-8859-1",
        "Kovačić, windows-1250, ISO-8859-1"
    })
    void aDeclarationThatTheTextBeliesIsRefused(String name, String codePage, String declared) {
        assertThatThrownBy(() -> rows(xml(declared, name), codePage))
                .hasMessageContainingAll("line 2", "OwnerName", "which the file declares");
    }

    @Test
    void unicodeIsReadAsSuchWhateverIsChosen() throws IOException {
        assertThat(Sheets.rows(PLAIN.getBytes(UTF_8), folder, "windows-1251"))
                .extracting(Row::values)
                .containsExactly(RECORD);
    }

    @Test
    void aFileOfTwoEncodingsIsRefusedWhereTheSecondStarts() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(PLAIN.getBytes(UTF_8));
        joined.write("A2,René,1\n".getBytes("windows-1252"));
        assertThatThrownBy(() -> Sheets.rows(joined.toByteArray(), folder, ""))
                .hasMessageContainingAll("line 3", "OwnerName", "not UTF-8");
    }

    @ParameterizedTest
    @CsvSource({
        "ZoÃ«, is garbled",
        "Oâ€™Neil, is garbled",
        "Jos√© Mu√±oz, is garbled",
        "KovaÄŤiÄ‡, is garbled",
        "РџРµС‚СЂРѕРІ, is garbled",
        "Jos├®, is garbled",
        "#¡VALOR!, holds a spreadsheet",
        "Err:509, holds a spreadsheet",
        "Zo\uFFFD, has lost a character",
        "#NAME?, holds a spreadsheet",
        "???? ??????, has question marks"
    })
    void aValueThatIsDamagedAlreadyRefusesItsRecord(String name, String cause) throws IOException {
        assertThat(rows(HEADER + "A1," + name + ",+44 20\n", "UTF-8").getFirst().rowProblems())
                .singleElement()
                .matches(rowProblem -> rowProblem.isError() && rowProblem.text().startsWith("OwnerName " + cause));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SÃO JOÃO",
                "Île d’Yeu",
                "Åsa",
                "Why Not?",
                "#1 Fan",
                "PÓŁNOC",
                "TĚŠÍN",
                "Ні",
                "чай",
                "Nan",
                "Null"
            })
    void honestTextIsNotTakenForDamage(String name) throws IOException {
        assertThat(rows(HEADER + "A1," + name + ",+44 20\n", "UTF-8").getFirst().rowProblems())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MMSI|232001234.0|232001234",
                "MMSI|232,001,234|232001234",
                "MMSI|232.001.234|232001234",
                "MMSI|２３２００１２３４|232001234",
                "Length|1\u202F200|1200",
                "Length|12,00|12",
                "MMSI|2.32001234E+08|232001234",
                "MMSI|2.32E+08|2.32E+08",
                "Phone1Num|447700900123.0|447700900123",
                "Phone1Num|600.000.000|600.000.000",
                "VehicleModel|2.0|2.0"
            })
    void aWholeNumberIsReadHoweverItIsPrinted(String field, String printed, String value) throws IOException {
        assertThat(rows("BcnId15;" + field + "\n;" + printed + "\n", "UTF-8")
                        .getFirst()
                        .values())
                .isEqualTo(Map.of(Field.named(field).orElseThrow(), value));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,000", "1.000", "1.200"})
    void aSeparatorThatMayMarkThousandsIsNotGuessed(String printed) throws IOException {
        assertThat(rows("BcnId15;Length\n;" + printed + "\n", "UTF-8")
                        .getFirst()
                        .rowProblems())
                .singleElement()
                .matches(rowProblem -> rowProblem.isError() && rowProblem.text().startsWith("Length is ambiguous"));
    }

    static Stream<Arguments> malformed() {
        return Stream.of(
                Arguments.of(PLAIN + "A2,An", "line 3. It is cut short"),
                Arguments.of(PLAIN + "A2,Ann,\"+44", "line 3. A quotation opens"),
                Arguments.of(PLAIN + "A2,\"Ann,1\nA3,Ben,2\n", "line 3. A quotation opens"),
                Arguments.of(PLAIN + "A2,\"Ann\" Lee,1\n", "line 3. The row there has a quotation mark"),
                Arguments.of(PLAIN + "A2," + "x".repeat(1_100_000) + ",1\n", "line 3. The row there"),
                Arguments.of("BcnId,OwnerName\nA1,Ann\n", "Line 1 has BcnId. Did you mean BcnId15?"),
                Arguments.of("<" + "x".repeat(1_100_000) + "/>", "more than 1,000,000 characters"),
                Arguments.of("%PDF-1.7", "a PDF document"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("malformed")
    void aMalformedFileIsRefusedWithItsLineAndCause(String text, String message) {
        assertThatThrownBy(() -> rows(text, "UTF-8"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aStraySeparatorRefusesTheRecordAndShowsNoPassword() throws IOException {
        Row row = rows("OwnerName,Password,City,BcnId15\nLee, Ann,harbour42,Oban,A1\n", "UTF-8")
                .getFirst();
        assertThat(row.rowProblems()).singleElement().matches(RowProblem::isError);
        assertThat(row.refused().values().values()).containsOnly(Row.HIDDEN);
    }

    @Test
    void aFileOverTheLimitIsRefusedUnread() throws IOException {
        Path huge = folder.resolve("huge");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength((4L << 30) + 1);
        }
        assertThatThrownBy(() -> UploadFile.open(huge, folder, Optional.empty()))
                .hasMessageContaining("larger than 4 GB");
    }

    private static String xml(String declared, String name) {
        return "<?xml version='1.0' encoding='" + declared + "'?>\n<dataroot><T><OwnerName>" + name
                + "</OwnerName></T></dataroot>";
    }

    private static List<Row> rows(String text, String encoding) throws IOException {
        return Sheets.rows(text.getBytes(encoding), folder, "");
    }
}
