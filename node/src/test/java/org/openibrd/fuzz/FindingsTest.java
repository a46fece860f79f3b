package org.openibrd.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Inputs that once broke a parser, each made from a seed. No fuzzer runs here. */
class FindingsTest {
    private static final Path SEEDS = Path.of(System.getProperty("project.root"), "node/src/test/fuzz");

    @TempDir
    Path scratch;

    /** A seed that is refused leads the fuzzer no further than the refusal. */
    @ParameterizedTest
    @EnumSource
    void everySeedIsAccepted(Target target) throws IOException {
        try (Stream<Path> seeds = Files.list(SEEDS.resolve(target.id()))) {
            assertThat(seeds)
                    .isNotEmpty()
                    .allSatisfy(seed -> assertThat(target.accepts(Files.readAllBytes(seed), scratch))
                            .isTrue());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "level":1      | "level":99999999999
            1771056000000  | "today"
            "site":"north" | "site":[]
            "site":"north" | "sight":"north"
            "1.1.0"        | null
            ibrd.conf      | ibrd\\u0000conf
            "ibrd.conf"    | ""
            """)
    void aBackupWithAWrongLabelOrFileNameIsRefused(String good, String bad) throws IOException {
        assertThat(accepts(Target.BACKUP, seed("backup/lines.jsonl").replace(good, bad)))
                .isFalse();
    }

    @Test
    void aBackupThatWouldUnpackIntoAllMemoryIsRefused() throws IOException {
        String backup = seed("backup/lines.jsonl");
        assertThat(accepts(Target.BACKUP, backup.replace("null", "null" + " ".repeat(22 << 20))))
                .isFalse();
        assertThat(accepts(Target.BACKUP, backup.replace("null", "[" + "[],".repeat(20_000) + "0]")))
                .isFalse();
        String files = "{\"file\":\"%d\"}\n";
        String many = IntStream.range(0, 100_000).mapToObj(files::formatted).collect(Collectors.joining());
        assertThat(accepts(
                        Target.BACKUP,
                        backup.replace("{\"columns", many + "{\"columns").replace(":4}", ":100004}")))
                .isFalse();
    }

    @Test
    void aWorkbookWhoseRelationsWouldFillTheMemoryIsRefused() throws IOException {
        String parts = seed("xlsx/parts.txt");
        String many = IntStream.range(0, 20_000)
                .mapToObj(id -> "<Relationship Id=\"x" + id + "\"/>")
                .collect(Collectors.joining());
        assertThat(accepts(Target.XLSX, parts.replace("</Relationships>", many + "</Relationships>")))
                .isFalse();
        assertThat(accepts(Target.XLSX, parts.replace("xl/", "x".repeat(900) + "/")))
                .isFalse();
    }

    @Test
    void aNumberFormatThatManyStylesShareIsReadOnce() throws IOException {
        String parts = seed("xlsx/parts.txt")
                .replace("yyyy-mm-dd", "[$-1]" + "(0)".repeat(80))
                .replace("</cellXfs>", "<xf numFmtId=\"165\"/>".repeat(400_000) + "</cellXfs>");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        assertThat(accepts(Target.XLSX, parts)).isTrue();
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(256L << 20);
    }

    private boolean accepts(Target target, String input) throws IOException {
        return target.accepts(input.getBytes(UTF_8), scratch);
    }

    private static String seed(String name) throws IOException {
        return Files.readString(SEEDS.resolve(name));
    }
}
