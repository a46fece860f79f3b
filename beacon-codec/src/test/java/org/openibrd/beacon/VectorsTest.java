package org.openibrd.beacon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Published IDs and messages, with the values that they must decode to. */
class VectorsTest {
    private static final Path VECTORS =
            Path.of(System.getProperty("project.root"), "..", "shared", "beacon", "vectors.tsv");

    @TestFactory
    Stream<DynamicTest> everyRowAgrees() throws IOException {
        assumeTrue(Files.exists(VECTORS), "The public test vectors are not beside the project");
        List<String> lines = Files.readAllLines(VECTORS);
        String[] columns = lines.getFirst()
                .replace("hex_id", "hexId")
                .replace("beacon_type", "beaconType")
                .split("\t", -1);
        return lines.stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> DynamicTest.dynamicTest(cells[0], () -> check(columns, cells)));
    }

    private static void check(String[] columns, String[] cells) {
        Beacon beacon = Beacon.decode(cells[0]);
        Map<String, Object> summary = beacon.summary();
        assertThat(columns).containsSubsequence(summary.keySet().toArray(String[]::new));
        for (int i = 0; i < columns.length; i++) {
            if (!cells[i].equals("*") && !Set.of("peers", "source").contains(columns[i])) {
                checkCell(cells[0] + " " + columns[i], summary.get(columns[i]), cells[i]);
            }
        }
        Samples.assertFieldsSpellTheInput(beacon);
    }

    private static void checkCell(String cell, Object actual, String expected) {
        if (expected.isEmpty()) {
            assertThat(actual).as(cell).isNull();
            return;
        }
        assertThat(actual).as(cell).isNotNull();
        switch (actual) {
            case Boolean flag -> assertThat(flag ? "yes" : "no").as(cell).isEqualTo(expected);
            case Double degrees ->
                assertThat(degrees).as(cell).isCloseTo(Double.parseDouble(expected), within(0.00002));
            case List<?> names ->
                assertThat(names.stream().map(String::valueOf)).as(cell).containsExactlyInAnyOrder(expected.split(","));
            default -> assertThat(actual).as(cell).hasToString(expected);
        }
    }
}
