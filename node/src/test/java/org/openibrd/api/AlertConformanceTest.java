package org.openibrd.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.TestSite;

/** The public alerts and their expected values, through {@code POST /api/v1/alerts}. */
class AlertConformanceTest {
    private static final Path SIT = Path.of(System.getProperty("project.root"), "..", "shared", "sit");

    /** The warnings that the table of national samples lists. */
    private static final Set<String> LISTED =
            Set.of("image", "unreliable", "uncorroborated", "closed", "cancelled", "non-operational");

    @AutoClose
    private static TestSite site;

    private static Http script;
    private static Http sar;

    @BeforeAll
    static void found(@TempDir Path folder) throws IOException {
        assumeTrue(Files.isDirectory(SIT), "The public samples are not beside this checkout.");
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        script = Http.api(site, "mcc", Role.SAR);
        sar = Http.as(site, "rcc", Role.SAR);
    }

    @TestFactory
    Stream<DynamicTest> nationalAlerts() throws IOException {
        return eachRow("national", row -> {
            JsonNode answer = post(read("national/" + row.apply("file")));
            assertThat(row.apply("sit")).startsWith(answer.get("sit").asText());
            assertThat(answer.get("errors")).allMatch(error -> error.asText().contains("does not start with a slash"));
            assertThat(answer.get("beacons")).hasSize(1);
            JsonNode beacon = answer.at("/beacons/0");
            assertThat(beacon.get("hexId").asText()).isEqualTo(row.apply("hex_id"));
            assertThat(beacon.get("cautions")).isEmpty();
            assertThat(beacon.path("detected").asText()).isEqualTo(row.apply("detected"));
            assertThat(beacon.get("positions")).zipSatisfy(list(row.apply("positions")), (place, printed) -> {
                String[] parts = printed.split("[:,]", -1);
                assertThat(place.get("label").asText()).isEqualTo(parts[0]);
                assertAt(place, Double.parseDouble(parts[1]), Double.parseDouble(parts[2]));
            });
            List<String> percents = beacon.get("positions")
                    .valueStream()
                    .map(place -> place.has("probability")
                            ? "%02d".formatted(place.get("probability").asInt())
                            : "")
                    .toList();
            assertThat(String.join(";", percents)).isEqualTo(row.apply("probabilities"));
            assertThat(beacon.get("warnings")
                            .valueStream()
                            .map(JsonNode::asText)
                            .filter(LISTED::contains))
                    .containsExactlyInAnyOrderElementsOf(list(row.apply("warnings")));
        });
    }

    @TestFactory
    Stream<DynamicTest> standardAlerts() throws IOException {
        return eachRow("samples", row -> {
            JsonNode answer = post(read("samples/" + row.apply("file")));
            assertThat(answer.get("sit").asText()).isEqualTo(row.apply("sit"));
            JsonNode beacon = answer.at("/beacons/0");
            list(row.apply("hex_id"))
                    .forEach(id -> assertThat(beacon.get("hexId").asText()).isEqualTo(id));
            for (String printed : list(row.apply("detected"))) {
                String pattern = printed.matches("\\d\\d [A-Z].*") ? "ddMMMuuHHmmss" : "uuDDDHHmmss";
                String detected = DateTimeFormatter.ofPattern(pattern, Locale.US)
                        .format(Instant.parse(beacon.get("detected").asText()).atOffset(ZoneOffset.UTC));
                assertThat(detected).startsWithIgnoringCase(printed.replaceAll(" |\\.\\d+", ""));
            }
            if (!row.apply("form").equals("national")) {
                List<JsonNode> stated = beacon.path("alerts").valueStream().toList().reversed().stream()
                        .flatMap(alert -> alert.get("positions").valueStream())
                        .toList();
                assertThat(stated).zipSatisfy(list(row.apply("positions")), AlertConformanceTest::assertAsPrinted);
            }
        });
    }

    @Test
    void accountsForEveryNationalAlertInOnePaste() throws IOException {
        List<List<String>> rows = table("national").stream().skip(1).toList();
        StringBuilder all = new StringBuilder();
        for (List<String> row : rows) {
            all.append(read("national/" + row.getFirst()));
        }
        assertThat(post(all.toString()).get("beacons"))
                .map(beacon -> beacon.get("hexId").asText())
                .isEqualTo(rows.stream().map(row -> row.get(2)).toList());
    }

    @Test
    void marksTheLikelyImage() throws IOException {
        JsonNode beacon = beacon("pasted/185-image.txt");
        assertThat(beacon.get("positions"))
                .map(place -> place.get("label").asText() + " " + place.get("probability") + " " + place.has("image"))
                .containsExactly("DOPPLER A 55 true", "DOPPLER B 45 false");
        assertThat(beacon.get("warnings")).map(JsonNode::asText).containsExactly("image");
    }

    @Test
    void showsTheLaterOfTwoLayouts() throws IOException {
        JsonNode beacon = beacon("pasted/185-then-later-171.txt");
        assertThat(beacon.get("detected").asText()).isEqualTo("2015-02-18T13:02:34Z");
        assertAt(beacon.at("/positions/0"), 1.37, 103.9983);
        assertThat(beacon.get("warnings")).isEmpty();
    }

    @Test
    void keepsTheLastKnownPositionsWithTheirTime() throws IOException {
        JsonNode beacon = beacon("pasted/185-then-unlocated.txt");
        assertThat(beacon.get("detected").asText()).isEqualTo("2012-02-15T20:10:00Z");
        assertThat(beacon.get("positions")).hasSize(2).allSatisfy(place -> {
            assertThat(place.get("lastKnown").asBoolean()).isTrue();
            assertThat(place.get("detected").asText()).isEqualTo("2012-02-15T19:36:28Z");
        });
    }

    @Test
    void inventsNoPositionForACutMessage() throws IOException {
        String cut = read("pasted/sgb-message-cut.txt");
        assertThat(sar.follow(sar.post("/desk", "q", cut)).text())
                .contains("start of a second-generation message")
                .doesNotContain("101.5", "101°");
    }

    @Test
    void givesUncertaintiesAndTheRegistryContact() throws IOException {
        assertThat(beacon("samples/sit185-o.txt")
                        .at("/positions/0/uncertaintyKm")
                        .asDouble())
                .isEqualTo(55.56);
        assertThat(beacon("samples/sit925-a.txt")
                        .at("/positions/0/uncertaintyKm")
                        .asDouble())
                .isEqualTo(3.704);
        assertThat(beacon("national/us174-a.txt")
                        .at("/positions/1/uncertaintyKm")
                        .asDouble())
                .isEqualTo(9.26);
        assertThat(beacon("samples/sit185-b.txt").at("/registryContact/phone").asText())
                .isEqualTo("1 202-555-0100");
        assertThat(beacon("national/us171-a.txt").at("/registryContact/email").asText())
                .isEqualTo("DUTY_RCC@EXAMPLE.ORG");
    }

    @Test
    void refersToTheRegistryThatTheAlertNames() throws IOException {
        assertThat(sar.post("/desk", "q", read("samples/sit185-b.txt")).text())
                .contains("Ask USMCC", "1 202-555-0100")
                .doesNotContain("No point of contact");
    }

    private static void assertAsPrinted(JsonNode place, String printed) {
        String[] parts = printed.substring(printed.indexOf('=') + 1).split(" ", -1);
        if (parts.length == 2) {
            assertAt(place, Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
        } else {
            assertThat(printed).startsWith(place.get("label").asText() + "=");
            assertAt(place, degrees(parts[0], parts[1]), degrees(parts[2], parts[3]));
        }
    }

    private static double degrees(String whole, String minutes) {
        double degrees = Integer.parseInt(whole) + Double.parseDouble(minutes.replaceAll("[NSEW]", "")) / 60;
        return minutes.matches(".*[SW]") ? -degrees : degrees;
    }

    private static void assertAt(JsonNode place, double latitude, double longitude) {
        assertThat(place.get("lat").asDouble()).isCloseTo(latitude, within(1e-4));
        assertThat(place.get("lon").asDouble()).isCloseTo(longitude, within(1e-4));
    }

    private static JsonNode beacon(String file) throws IOException {
        return post(read(file)).at("/beacons/0");
    }

    private static JsonNode post(String text) {
        return script.call("POST", "/api/v1/alerts", text).expect(200).json();
    }

    private static String read(String file) throws IOException {
        return Files.readString(SIT.resolve(file));
    }

    private static List<String> list(String cell) {
        return cell.isEmpty() ? List.of() : List.of(cell.split(";", -1));
    }

    private static List<List<String>> table(String folder) throws IOException {
        return read(folder + "/expected.tsv")
                .lines()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }

    private static Stream<DynamicTest> eachRow(String folder, ThrowingConsumer<UnaryOperator<String>> check)
            throws IOException {
        List<List<String>> table = table(folder);
        assertThat(table).hasSizeGreaterThan(20);
        return table.stream()
                .skip(1)
                .map(row -> DynamicTest.dynamicTest(
                        row.getFirst(),
                        () -> check.accept(column -> row.get(table.getFirst().indexOf(column)))));
    }
}
