package org.openibrd.web.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Http;
import org.openibrd.testing.TestSite;

/** Each public SIT sample that carries a beacon, pasted into the box: first unregistered, then registered. */
class AlertSamplesConformanceTest {
    private static final Path SAMPLES = Path.of(System.getProperty("project.root"), "..", "shared", "sit", "samples");

    @Test
    void leadsToTheBeaconsRecordOrItsUnknownIdPage(@TempDir Path folder) throws IOException {
        assumeTrue(Files.isDirectory(SAMPLES), "The public samples are not beside this checkout.");
        Map<String, HexId> expected = expected();
        assertThat(expected).hasSizeGreaterThan(30);
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            Http sar = Http.as(site, "rcc", Role.SAR);
            for (Map.Entry<String, HexId> sample : expected.entrySet()) {
                assertThat(paste(sar, sample.getKey()))
                        .as(sample.getKey())
                        .contains(sample.getValue().digits())
                        .containsIgnoringCase("not registered here");
            }
            // Written directly, since many samples are of test beacons, which cannot be registered.
            site.node.ledger.update(transaction -> Set.copyOf(expected.values())
                    .forEach(id -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                            .create(
                                    id,
                                    Map.of(Field.PRIMARY_NAME, "Contact of " + id),
                                    RegistrationState.OPEN,
                                    "register")));
            for (Map.Entry<String, HexId> sample : expected.entrySet()) {
                assertThat(paste(sar, sample.getKey())).as(sample.getKey()).contains("Contact of " + sample.getValue());
            }
        }
    }

    private static String paste(Http sar, String file) throws IOException {
        return sar.follow(sar.post("/desk", "q", Files.readString(SAMPLES.resolve(file))))
                .text();
    }

    private static Map<String, HexId> expected() throws IOException {
        List<List<String>> table = Files.readAllLines(SAMPLES.resolve("expected.tsv")).stream()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        Map<String, HexId> expected = new TreeMap<>();
        for (List<String> row : table.subList(1, table.size())) {
            Stream.of("hex_id", "beacon_message")
                    .map(column -> row.get(table.getFirst().indexOf(column))
                            .split(";", -1)[0]
                            .replaceFirst("^0{8}(?=FFFE)", ""))
                    .flatMap(text -> Beacon.decode(text).hexId().stream())
                    .findFirst()
                    .ifPresent(id -> expected.put(row.getFirst(), id));
        }
        return expected;
    }
}
