package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.text.Language;
import org.openibrd.upload.file.Row;

class RefusedRecordsTest {
    private static final String ID = "DAAD00007C00001";

    @TempDir
    Path folder;

    @Test
    void aRowGoesBackUnderItsOwnHeadingsWithItsReasonInTheReadersLanguage() throws IOException {
        String file = "Folio,bcnid15,Password,Zzz,Zzz,,LastEditDate,City\n=1+1," + ID + ",harbour42,a,b,c,2013,\n";

        List<String> sheet = refused(file, Language.ES);

        assertThat(sheet.getFirst()).isEqualTo("\uFEFFWhyRefused,Folio,bcnid15,Password,Zzz,Zzz,LastEditDate,City,");
        assertThat(sheet.getLast())
                .contains("En la línea 2 del archivo: OwnerName: ", Field.OWNER_NAME.label(Language.ES))
                .endsWith(",'=1+1," + ID + ",,a,b,2013,,c");
    }

    @Test
    void aRowThatIsRefusedAgainHasOnlyItsNewReason() throws IOException {
        assertThat(refused("WhyRefused,BcnId15\nOld reason," + ID + "\n", Language.EN))
                .containsExactly(
                        "\uFEFFWhyRefused,BcnId15",
                        "At line 2 of the file: OwnerName: “Owner’s name” is needed. Fill it in.," + ID);
    }

    @Test
    void aShiftedRowShowsNothingThatCouldBeItsPassword() throws IOException {
        assertThat(refused("BcnId15,City,Password\n" + ID + ",Hull,East,harbour42\n", Language.EN)
                        .getLast())
                .endsWith(ID + ",[HIDDEN],,[HIDDEN]");
    }

    @Test
    void aRecordOfXmlKeepsWhatOnlyAMigrationReads() throws IOException {
        String file = "<r><b><BcnId15>" + ID + "</BcnId15><Password>harbour42</Password>"
                + "<SpecialStatus>LOST</SpecialStatus></b></r>";

        List<String> sheet = refused(file, Language.EN);

        assertThat(sheet.getFirst()).endsWith(",SVDRPresent,SpecialStatus");
        assertThat(sheet.getLast()).endsWith(",LOST").doesNotContain("harbour42");
    }

    @Test
    void whatTheFirstReleaseKeptIsStillWritten() throws IOException {
        Path kept = Files.writeString(
                folder.resolve("kept"), "{\"cells\":{\"BcnId15\":\"" + ID + "\",\"WhyRefused\":\"Why\"}}\n");

        assertThat(sheet(kept, Language.FR).getLast()).startsWith("Why," + ID + ",,");
    }

    private List<String> refused(String file, Language language) throws IOException {
        Path kept = folder.resolve("kept");
        List<FieldProblem> problems = List.of(FieldProblem.of(Field.OWNER_NAME, FieldProblem.Rule.MISSING));
        try (RefusedRecords records = new RefusedRecords(kept)) {
            for (Row row : Sheets.rows(file.getBytes(UTF_8), folder, "")) {
                records.decided(new Outcome(
                        row.refused(),
                        Outcome.Target.NEW,
                        Outcome.Fate.FAILED,
                        problems,
                        List.of(),
                        "",
                        List.of(),
                        List.of()));
            }
        }
        return sheet(kept, language);
    }

    private static List<String> sheet(Path kept, Language language) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RefusedRecords.write(kept, SheetWriter.Format.CSV, language, out);
        return out.toString(UTF_8).lines().toList();
    }
}
