package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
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
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

class XmlRowsTest {
    private static final String OWNER = "<OwnerName>Zoë</OwnerName>";

    @TempDir
    static Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<dataroot generated='2024-01-01T00:00:00'><Query_x0020_1><Owner_x0020_Name>Zoë</Owner_x0020_Name></Query_x0020_1></dataroot>",
                "\uFEFF<n:dataroot xmlns:n='urn:x'><n:Row/><n:Row><n:OWNERNAME>Z<!-- -->o<![CDATA[ë]]></n:OWNERNAME></n:Row></n:dataroot>",
                "<dataroot xmlns:i='http://www.w3.org/2001/XMLSchema-instance'><T i:type='x' OwnerName='Zoë'/></dataroot>",
                "<dataroot><T><OwnerName value='Zoë'/></T></dataroot>",
                "<resultset><row><field name='OwnerName'>Zoë</field></row></resultset>",
                "<root xmlns:s='http://www.w3.org/2001/XMLSchema'><s:schema><s:element name='x'/></s:schema>"
                        + "<dataroot><T>" + OWNER + "</T></dataroot></root>"
            })
    void readsTheShapesOfAccessAndExcel(String xml) throws IOException {
        assertThat(rows(xml.getBytes(UTF_8)))
                .containsExactly(
                        new Row(1, "line 1 of the file", Map.of(Field.OWNER_NAME, "Zoë"), Map.of(), List.of(), false));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,UTF-8",
        "UTF-16,UTF-16",
        "UTF-16LE,UTF-8",
        "x-UTF-16LE-BOM,UTF-8",
        "UTF-8,UTF-16",
        "UTF-8,windows-1252",
        "windows-1252,windows-1252",
        "windows-1252,UTF-8",
        "windows-1252,UTF-16",
        "windows-1252,US-ASCII",
        "windows-1252,ANSI"
    })
    void readsTheBytesAsTheyWereSaved(String encoding, String declared) throws IOException {
        String xml = "<?xml version='1.0' encoding='" + declared + "'?>" + document(OWNER);
        assertThat(rows(xml.getBytes(encoding)).getFirst().get(Field.OWNER_NAME))
                .isEqualTo("Zoë");
    }

    static Stream<Arguments> malformed() {
        return Stream.of(
                Arguments.of("", "line 1. It is empty or cut short"),
                Arguments.of("<dataroot>\n<T>\n<OwnerName>Ann", "line 3. It is empty or cut short"),
                Arguments.of(document("\n\n<OwnerName>Ann & Ben</OwnerName>"), "line 3. It is not well-formed"),
                Arguments.of(document("\n<OwnerName>Ann</Owner>"), "line 2. It is not well-formed"),
                Arguments.of(document("") + "\n<dataroot/>", "line 2. It is not well-formed"),
                Arguments.of("<!DOCTYPE dataroot [<!ENTITY a 'b'>]>" + document("<City>&a;</City>"), "DOCTYPE"),
                Arguments.of(document("<a>".repeat(40) + "</a>".repeat(40)), "Depth"),
                Arguments.of("<html><body><p>Sign in</p></body></html>", "no D.004 record"));
    }

    @ParameterizedTest
    @MethodSource("malformed")
    void refusesAMalformedFileWithItsLineAndCause(String xml, String message) {
        assertThatThrownBy(() -> rows(xml.getBytes(ISO_8859_1)))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anEmptyDatarootIsRefused() {
        assertThatThrownBy(() -> rows("<dataroot/>".getBytes(UTF_8))).hasMessageContaining("no D.004 record");
    }

    @Test
    void aRecordWhoseValueIsInDoubtIsRefused() throws IOException {
        for (String fields : List.of(
                "<City>Oban</City><City>Whitby</City>",
                "<City>Oban <b>Bay</b></City>",
                "Oban" + OWNER,
                "<City>" + " ".repeat(100_000) + "Oban</City>")) {
            assertThat(row(fields).rowProblems()).singleElement().matches(RowProblem::isError);
        }
    }

    @Test
    void aFieldLikeNoneOfOursIsNamedAndIgnored() throws IOException {
        assertThat(row("<ID>7</ID>" + OWNER).rowProblems())
                .containsExactly(RowProblem.warning(Phrase.of("reason.unknownField", "ID")));
    }

    @Test
    void theFieldsThatOnlyTheReportListsLoseNothing() throws IOException {
        Row row = row(
                "<State>Maine</State><ZipCode>04101</ZipCode><MailCode>X1</MailCode><VehicleUsage>Hiking</VehicleUsage>");
        assertThat(row.values())
                .isEqualTo(Map.of(
                        Field.PROVINCE,
                        "Maine",
                        Field.MAIL_CODE,
                        "X1",
                        Field.USAGE,
                        "Hiking",
                        Field.ADDITIONAL_DATA,
                        "ZipCode: 04101"));
    }

    private static String document(String fields) {
        return "<dataroot><RegistrationDB406>" + fields + "</RegistrationDB406></dataroot>";
    }

    private static Row row(String fields) throws IOException {
        return rows(document(fields).getBytes(UTF_8)).getFirst();
    }

    private static List<Row> rows(byte[] bytes) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (UploadFile file = UploadFile.spool(new ByteArrayInputStream(bytes), folder, Optional.empty())) {
            file.read(rows::add);
        }
        return rows;
    }
}
