package org.openibrd.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.http.Params;
import org.openibrd.registry.Field;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** The public tables of names and numbers as people type them, through the API. */
class SearchConformanceTest {
    private static final Path TABLES = Path.of(System.getProperty("project.root"), "..", "shared", "search");

    private int serial;

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void findsAndDialsEveryRow(Dialect dialect, @TempDir Path folder) throws IOException {
        assumeTrue(Files.isDirectory(TABLES), "The public samples are not beside this checkout.");
        try (TestSite site = TestSite.found(folder, "north", dialect).serve()) {
            Http api = Http.api(site, "rcc", Role.SAR);
            for (String[] row : rows("typed.tsv")) {
                String id = register(site, Field.named(row[0]).orElseThrow(), row[1]);
                JsonNode answer =
                        api.get("/api/v1/beacons?q=" + Params.encode(row[2])).json();
                boolean misspelt = List.of("Estrela", "Whitfeild").contains(row[2]);
                assertThat(answer.get(misspelt ? "similar" : "records").toString())
                        .as(row[2])
                        .contains(id);
            }
            for (String[] row : rows("dialled.tsv")) {
                JsonNode record = api.get("/api/v1/beacons/" + register(site, Field.PHONE1, row[0]))
                        .json();
                assertThat(record.at("/dial/Phone1Num").asText()).as(row[0]).isEqualTo(row[1]);
            }
        }
    }

    private String register(TestSite site, Field field, String value) {
        Map<Field, String> fields = Samples.epirb(++serial);
        fields.put(field, value);
        return site.register(fields).hexId().digits();
    }

    private static List<String[]> rows(String table) throws IOException {
        return Files.readAllLines(TABLES.resolve(table)).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .toList();
    }
}
