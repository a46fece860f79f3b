package org.openibrd.upload.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.registry.Field;
import org.openibrd.testing.Samples;
import org.openibrd.text.Phrase;
import org.openibrd.upload.Exports;
import org.openibrd.upload.Sheets;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.RowProblem;

/** Workbooks as another program writes them, with shared strings and numbers, and workbooks that are broken. */
class WorkbooksTest {
    private static final String SHEET = "xl/worksheets/sheet1.xml";

    @TempDir
    Path folder;

    @Test
    void rowsBeyondOneWorksheetGoOnInTheNext() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        XlsxWriter writer = new XlsxWriter(out, List.of("BcnId15"), 3);
        for (String id : List.of("A", "B", "C", "D", "E")) {
            writer.row(List.of(id));
        }
        writer.finish();
        List<Row> rows = read(out.toByteArray());
        assertThat(rows).extracting(row -> row.get(Field.HEX_ID)).containsExactly("A", "B", "C", "D", "E");
        assertThat(rows.getLast().place()).isEqualTo("line 2 of worksheet Sheet3");
    }

    @Test
    void titlesNotesAndHiddenSheetsAreSkippedAndSharedStringsFound() throws IOException {
        List<Row> rows = read(book(book -> {
            book.newWorksheet("Read me").value(0, 0, "Our register");
            Worksheet old = book.newWorksheet("Old");
            old.setVisibilityState(VisibilityState.HIDDEN);
            old.value(0, 0, "BcnId15");
            old.value(1, 0, "stale");
            Worksheet sheet = book.newWorksheet("Beacons");
            sheet.value(0, 1, "Register of beacons");
            sheet.value(2, 1, "bcn id 15");
            sheet.value(2, 30, "Owner\nName");
            for (int i = 0; i < 10_000; i++) {
                sheet.value(4 + i, 1, "id" + i);
                sheet.value(4 + i, 30, "owner" + i % 3);
            }
        }));
        assertThat(rows)
                .extracting(Row::values)
                .isEqualTo(IntStream.range(0, 10_000)
                        .mapToObj(i -> Map.of(Field.HEX_ID, "id" + i, Field.OWNER_NAME, "owner" + i % 3))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "MMSI, 232001234, General, 232001234",
        "Length, 12, 0.00, 12",
        "MailCode, 4101, 00000, 04101",
        "Aircraft24BitAddress, 440812, General, 440812",
        "BeaconHomingDevice, 121.5, General, 121.5",
        "Phone1Num, 881600000001, General, 881600000001",
        "Phone1Num, 2079460000, \\+44 0000000000, +44 2079460000",
        "Phone1Num, 612345678, 00\\.00\\.00\\.00\\.00, 06.12.34.56.78",
        "Phone1Num, 612345678, 00 00 00 00 00, 06 12 34 56 78",
        "Phone1Num, 5550100, [<=9999999]###-####;(###) ###-####, 555-0100",
        "Phone1Num, 881600000001, +0, +881600000001",
        "Phone1Num, 4955550100, [$-419]\\8\\ \\(000\\)\\ 000\\-00\\-00, 8 (495) 555-01-00",
        "MailCode, 41011234, 00000\\-0000, 04101-1234",
        "BcnId15, 123456789012345, 0, 123456789012345"
    })
    void aNumberThatLostNothingIsRead(String field, BigDecimal number, String format, String text) throws IOException {
        Row row = number(field, number, format);
        assertThat(row.get(Field.named(field).orElseThrow())).isEqualTo(text);
        assertThat(row.rowProblems()).noneMatch(RowProblem::isError);
    }

    @ParameterizedTest
    @CsvSource({
        "Aircraft24BitAddress, 4408E8, General", "Aircraft24BitAddress, 4000E2, General",
                "VehicleModel, 12E3, 0.00E+00",
        "BcnId15, 12345678901E004, 0", "BcnId15, 12345678901234567890123, 0", "Phone1Num, 1234567890123456, 0",
        "Phone1Num, -7922, General", "VehicleRegistrationNumber, 45000, d-mmm", "Phone1Num, 2079460000, '0.0,,\" M\"'"
    })
    void aNumberThatHasLostDigitsIsRefusedEvenWhenSentBack(String field, BigDecimal number, String format)
            throws IOException {
        Row row = number(field, number, format);
        assertThat(row.rowProblems())
                .singleElement()
                .matches(RowProblem::isError)
                .extracting(RowProblem::text)
                .asString()
                .startsWith(field + " has been turned into a");
        assertThat(read(Sheets.export(List.of(row.values()), Exports.FileFormat.CSV))
                        .getFirst()
                        .rowProblems())
                .anyMatch(RowProblem::isError);
    }

    @Test
    void aFormulaWithoutItsResultIsNotTakenAsEmpty() throws IOException {
        assertThat(read(book(book -> {
                            Worksheet sheet = book.newWorksheet("S");
                            sheet.value(0, 0, "BcnId15");
                            sheet.formula(1, 0, "UPPER(B1)");
                        }))
                        .getFirst()
                        .rowProblems())
                .containsExactly(RowProblem.error(Phrase.of("file.formulaNotSaved", "BcnId15")));
    }

    @Test
    void aBombIsRefusedWhateverItsDirectorySays() throws IOException {
        byte[] bomb = withSheet("<worksheet><sheetData>" + "<row/>".repeat(4_000_000) + "</sheetData></worksheet>");
        assertThatThrownBy(() -> read(bomb)).hasMessageContaining("unpacks out of proportion");

        int entry = new String(bomb, StandardCharsets.ISO_8859_1).lastIndexOf(SHEET) - 46;
        ByteBuffer.wrap(bomb).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, 1_000);
        assertThatThrownBy(() -> read(bomb)).hasMessageContaining("damaged");
    }

    @Test
    void aBrokenWorkbookIsRefusedWithTheCause() throws IOException {
        byte[] whole = Sheets.export(List.of(Samples.plb(1)), Exports.FileFormat.XLSX);
        for (int length = 4; length < whole.length; length += 97) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut)).hasMessageContaining("damaged or cut short");
        }
        assertThatThrownBy(() -> read(withSheet("<!DOCTYPE w [<!ENTITY a 'b'>]><w>&a;</w>")))
                .hasMessageContaining("DOCTYPE");
        assertThatThrownBy(() -> read(withSheet("<w><row><c t='s'><v>9</v></c></row></w>")))
                .hasMessageContaining("damaged");
        assertThatThrownBy(() -> read(withSheet("<w><row><c><v>NaN</v></c></row></w>")))
                .hasMessageContaining("damaged");
        assertThatThrownBy(() -> read(zip(Map.of("register.csv", "BcnId15"))))
                .hasMessageContaining("not an XLSX workbook");
    }

    @ParameterizedTest
    @CsvSource({
        "workbook.xml, ../xl/worksheets/sheet1.xml",
        "workbook2.xml, ./worksheets/sheet1.xml",
        "workbook.xml, /xl/Worksheets/Sheet%31.xml"
    })
    void partsAreFoundUnderAnyLegalName(String book, String target) throws IOException {
        Map<String, String> renamed = new LinkedHashMap<>();
        parts(List.of(Map.of(Field.HEX_ID, "A1")))
                .forEach((name, xml) -> renamed.put(
                        name.replace("workbook.xml", book),
                        xml.replace("workbook.xml", book).replace("\"worksheets/sheet1.xml", "\"" + target)));
        assertThat(read(zip(renamed))).extracting(row -> row.get(Field.HEX_ID)).containsExactly("A1");
    }

    @Test
    void daysThatAreCountedFrom1904GiveTheSameDate() throws IOException {
        Map<String, String> parts = parts(List.of());
        parts.replaceAll((name, xml) -> xml.replace("<sheets>", "<workbookPr date1904='1'/><sheets>"));
        parts.put("xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='14'/></cellXfs></styleSheet>");
        parts.put(SHEET, "<w><row><c><v>39933</v></c></row></w>");
        List<SheetRow> rows = new ArrayList<>();
        try (FileChannel file = FileChannel.open(Files.write(folder.resolve("mac.xlsx"), zip(parts)));
                XlsxReader reader = XlsxReader.open(file, folder)) {
            reader.read(reader.sheets().getFirst(), rows::add);
        }
        assertThat(rows.getFirst().cells()).containsExactly(new SheetCell("41395", SheetCell.Kind.DISGUISED));
    }

    private Row number(String field, BigDecimal number, String format) throws IOException {
        return read(book(book -> {
                    Worksheet sheet = book.newWorksheet("S");
                    sheet.value(0, 0, field);
                    sheet.value(0, 1, "BcnId15");
                    sheet.value(1, 0, number);
                    sheet.style(1, 0).format(format).set();
                }))
                .getFirst();
    }

    private static byte[] book(Consumer<Workbook> fill) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(out, "Test", "1.0")) {
            fill.accept(book);
        }
        return out.toByteArray();
    }

    private static byte[] withSheet(String xml) throws IOException {
        Map<String, String> parts = parts(List.of());
        parts.put(SHEET, xml);
        return zip(parts);
    }

    private static Map<String, String> parts(List<Map<Field, String>> records) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        try (ZipInputStream in =
                new ZipInputStream(new ByteArrayInputStream(Sheets.export(records, Exports.FileFormat.XLSX)))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                parts.put(entry.getName(), new String(in.readAllBytes(), UTF_8));
            }
        }
        return parts;
    }

    private static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private List<Row> read(byte[] bytes) throws IOException {
        return Sheets.rows(bytes, folder, "");
    }
}
