package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.registry.Field;
import org.openibrd.text.Phrase;

class RowSpoolTest {
    @TempDir
    Path folder;

    @Test
    void rowsComeBackAsTheyWere() throws IOException {
        Row odd = new Row(
                70_000,
                "row 3 of Nave",
                Map.of(Field.OWNER_NAME, "Zoë 海 🚢", Field.CITY, "half \uD83D", Field.ADDRESS, "x".repeat(70_000)),
                Map.of("State", "\0"),
                Map.of("Standing", "CLAIM"),
                List.of(
                        RowProblem.error(Phrase.of("a.b", 1, Phrase.of("c.d", "é"))),
                        RowProblem.warning(Phrase.of("e.f"))),
                true,
                Set.of(Field.MMSI, Field.COLOR),
                new SourceRow(List.of("Nave", ""), List.of("", "ñ", "more")));
        Row plain = Row.of(1, Map.of(Field.PASSWORD, "a secret"));
        List<Row> rows = List.of(plain, odd, odd, plain, odd);
        try (RowSpool spool = new RowSpool(folder, Long.MAX_VALUE)) {
            rows.forEach(spool::add);
            assertThat(spool.finish()).isTrue();
            for (int reading = 0; reading < 2; reading++) {
                List<Row> read = new ArrayList<>();
                spool.read(read::add);
                assertThat(read).isEqualTo(rows);
            }
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aFileThatChangesAfterItsCheckIsStoredAsItWasChecked() throws IOException {
        Path path = Files.writeString(folder.resolve("register.csv"), "BcnId15,City\n1D0EA08C52FFBFF,Oban\n");
        try (UploadFile file = UploadFile.open(path, folder, Optional.empty())) {
            List<Row> checked = rows(file);
            Files.writeString(path, "\"cut");
            assertThat(rows(file)).hasSize(1).isEqualTo(checked);
        }
    }

    @Test
    void rowsThatOutgrowTheLimitAreNotKept() throws IOException {
        try (RowSpool spool = new RowSpool(folder, 100)) {
            spool.add(Row.of(1, Map.of(Field.CITY, "x".repeat(100))));
            spool.add(Row.of(2, Map.of()));
            assertThat(spool.finish()).isFalse();
        }
        // Each row of this file is far shorter than its place and its problems.
        Path path =
                Files.write(folder.resolve("short.csv"), ("BcnId15,City\n" + "-,\n,-\n".repeat(50)).getBytes(UTF_8));
        try (UploadFile file = UploadFile.open(path, folder, Optional.empty())) {
            assertThat(rows(file)).isNotEmpty().isEqualTo(rows(file));
        }
    }

    @Test
    void aFileIsReadWhereNoRowsCanBeKept() throws IOException {
        Path path = Files.writeString(folder.resolve("register.csv"), "BcnId15,City\n1D0EA08C52FFBFF,Oban\n");
        try (UploadFile file = UploadFile.open(path, path.resolve("no-folder"), Optional.empty())) {
            assertThat(rows(file)).hasSize(1).isEqualTo(rows(file));
        }
    }

    private static List<Row> rows(UploadFile file) throws IOException {
        List<Row> rows = new ArrayList<>();
        file.read(rows::add);
        return rows;
    }
}
