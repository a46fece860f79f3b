package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.registry.Field;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.RowProblem;
import org.openibrd.upload.file.UploadFile;

@Tag("slow")
class FileScanTest {
    @Test
    void aFileOfMoreThanFiveMillionRecordsIsRefused(@TempDir Path folder) throws IOException {
        byte[] csv = ("BcnId15,City\n" + ",x\n".repeat(FileScan.MAX_RECORDS + 1)).getBytes(UTF_8);
        try (UploadFile file = UploadFile.spool(new ByteArrayInputStream(csv), folder, Optional.empty())) {
            assertThatThrownBy(() -> FileScan.of(file, outcome -> {}))
                    .hasMessageContainingAll("more than 5,000,000 records", "Nothing was stored");
        }
    }

    @Test
    void longIdsThatShareACutAreRepeatsOnlyOfThatCut() {
        assertThat(refused("9934039823D000000000001", "9934039823D000000000002", "9934039823D000000000002"))
                .containsExactly(false, false, true);
        assertThat(refused("9934039823D000000000001", "9934039823D0000")).containsExactly(false, true);
    }

    private static List<Boolean> refused(String... ids) {
        List<Row> rows = IntStream.range(0, ids.length)
                .mapToObj(i -> Row.of(i + 1, Map.of(Field.HEX_ID, ids[i])))
                .toList();
        Repeats.Finder finder = new Repeats.Finder();
        rows.forEach(row -> finder.add(row.hexId().orElseThrow()));
        Repeats repeats = finder.finish();
        return rows.stream()
                .map(row -> repeats.check(row).filter(RowProblem::isError).isPresent())
                .toList();
    }
}
