package org.openibrd.sit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class LostLineBreaksTest {
    private static final Path SAMPLES = Path.of(System.getProperty("project.root"), "..", "shared", "sit", "national");

    @TestFactory
    Stream<DynamicTest> eachPublishedAlertReadsTheSameOnOneLine() throws IOException {
        assumeTrue(Files.exists(SAMPLES), "The public samples are not beside the project");
        return Files.readAllLines(SAMPLES.resolve("expected.tsv")).stream()
                .skip(1)
                .map(row -> row.substring(0, row.indexOf('\t')))
                .map(file -> DynamicTest.dynamicTest(
                        file, () -> assertReadsTheSameOnOneLine(Files.readString(SAMPLES.resolve(file)))));
    }

    static void assertReadsTheSameOnOneLine(String text) {
        for (String flat : List.of(text.replace("\n", " "), text.replace("\n", "  "), text.replaceAll("\\s+", " "))) {
            assertThat(alerts(flat)).as(flat).isEqualTo(alerts(text));
        }
    }

    private static List<AlertReport> alerts(String text) {
        return SitParser.reportAll(text, Descriptors.builtIn()).stream()
                .flatMap(message -> message.alerts().stream())
                .toList();
    }
}
