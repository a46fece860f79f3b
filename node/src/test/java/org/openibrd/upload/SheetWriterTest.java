package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.registry.Field;

class SheetWriterTest {
    private static final List<String> HEADER = List.of("BcnId15", "AdditionalData");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "=1+1",
                "+44 20 7946 0000",
                "-2",
                "@SUM(A1)",
                " =1",
                "02079460000",
                "4408E8",
                "123456789012345",
                "1-2",
                "'=1"
            })
    void aValueThatASpreadsheetWouldRunOrAlterIsGuarded(String value) throws IOException {
        assertThat(new String(write(SheetWriter.Format.CSV, List.of(value)), UTF_8))
                .endsWith("\r\nX,'" + value + "\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'t Hooft", "232001234", "ADCE02A8F04106D", "020 7946 0000", "Étoile"})
    void anyOtherValueIsLeftAlone(String value) throws IOException {
        assertThat(new String(write(SheetWriter.Format.TSV, List.of(value)), UTF_8))
                .endsWith("\r\nX\t" + value + "\r\n");
    }

    @Test
    void anotherReaderFindsOnlyTextInAWorkbook() throws IOException {
        List<String> values = List.of("=1+1", "0044", "4408E8", "<Чайка & Co>");
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(write(SheetWriter.Format.XLSX, values)))) {
            List<Cell> cells = book.getFirstSheet().read().stream()
                    .skip(1)
                    .map(row -> row.getCell(1))
                    .toList();
            assertThat(cells).extracting(Cell::getText).isEqualTo(values);
            assertThat(cells).extracting(Cell::getType).containsOnly(CellType.STRING);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anyTextComesBackAsItWasWritten(SheetWriter.Format format) throws IOException {
        List<String> pieces = List.of(
                "'", "=", "+", "\"", ",", ";", "\t", "\n", "\r", " ", "0", "1", "E", "_x0041_", "_x0041", "&", "é",
                "🛟", "\u0001");
        Random random = new Random(6);
        List<String> values = Stream.generate(() -> random.ints(1 + random.nextInt(5), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(Collectors.joining()))
                // A lone 0 is read as no value.
                .filter(value -> !value.strip().equals("0"))
                .limit(3_000)
                .toList();
        assertThat(Sheets.rows(write(format, values), folder, ""))
                .extracting(row -> row.get(Field.ADDITIONAL_DATA))
                .isEqualTo(values);
    }

    private static byte[] write(SheetWriter.Format format, List<String> values) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SheetWriter.write(
                format,
                HEADER,
                values.stream().map(value -> List.of("X", value)).iterator(),
                out);
        return out.toByteArray();
    }
}
