package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.UploadFile;

/** The worked example of D.004 Annex C, with the expected lines read from the document itself. */
@ParameterizedClass
@EnumSource(Dialect.class)
class AppendixAConformanceTest {
    private static final Path SHARED = Path.of(System.getProperty("project.root"), "..", "shared");
    private static final Path EXAMPLE = SHARED.resolve("upload/d004-example.xml");
    private static final Path D004 = SHARED.resolve("spec/D004-operations-plan.txt");

    @Parameter
    Dialect dialect;

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheDocuments() {
        assumeTrue(Files.exists(EXAMPLE) && Files.exists(D004), "D.004 and its example are not in ../shared");
    }

    @Test
    void aStrictUploadGivesEveryLineOfTheAppendixInOrder() throws IOException {
        String document = Files.readString(D004);
        List<String> appendix = lines(document.substring(document.indexOf("Text File Report Emailed to NDP")));
        List<String> events = appendix.stream()
                .filter(line -> line.matches("(\\p{XDigit}{15} |LOADING|BAD DATA|SUMMARY).*"))
                .toList();
        assertThat(events).hasSize(29);

        try (TestSite site = TestSite.found(folder, "chile", dialect)) {
            List<Row> rows = new ArrayList<>();
            try (UploadFile file = UploadFile.open(EXAMPLE, folder, Optional.empty())) {
                file.read(rows::add);
            }
            Path existing = folder.resolve("existing.xml");
            try (OutputStream out = Files.newOutputStream(existing)) {
                XmlRecords.write(
                        Stream.of(1, 5, 6)
                                .map(number -> rows.get(number - 1).values())
                                .iterator(),
                        out);
            }
            site.ibrd("import", existing).ok();

            Ibrd.Result result = site.ibrd("import", EXAMPLE, "--strict");
            assertThat(result.status()).isEqualTo(1);
            assertThat(lines(result.out())).containsSubsequence(events);
            assertThat(fieldNames(lines(result.out()))).isEqualTo(fieldNames(appendix));
            assertThat(result.out()).doesNotContain("testtest", "Fido");
        }
    }

    @Test
    void aDefaultUploadCreatesAllButTheLast() throws IOException {
        try (TestSite site = TestSite.found(folder, "chile", dialect)) {
            Ibrd.Result result = site.ibrd("import", EXAMPLE);
            assertThat(result.status()).isEqualTo(1);
            assertThat(result.out()).contains("Records Created: 6", "DAAD0148EEC0801 FAILURE: Bad data");
            assertThat(site.find("DAAD0148EEC0801")).isEmpty();
            assertThat(site.find("5AA834051CFFBFF").orElseThrow().holder().get(Field.TAC))
                    .isEqualTo("104");
            assertThat(site.ibrd("import", EXAMPLE).out())
                    .contains("DAAE021D1D01001 WARNING", "DAAE021D1D01001 UPDATE COMPLETED", "updated): 6");
        }
    }

    private static List<String> lines(String text) {
        return text.lines().map(line -> line.replace("## ", "").strip()).toList();
    }

    private static List<String> fieldNames(List<String> lines) {
        return lines.stream()
                .filter(line -> line.matches("\\w+=.*"))
                .map(line -> line.substring(0, line.indexOf('=')))
                .toList();
    }
}
