package org.openibrd.sit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;

/** Published messages, with the values that they must give. */
class SitSamplesTest {
    private static final Path SAMPLES = Path.of(System.getProperty("project.root"), "..", "shared", "sit", "samples");

    @TestFactory
    Stream<DynamicTest> everyRowAgrees() throws IOException {
        assumeTrue(Files.exists(SAMPLES), "The public samples are not beside the project");
        List<String> lines = Files.readAllLines(SAMPLES.resolve("expected.tsv"));
        List<String> columns = List.of(lines.getFirst().split("\t"));
        return lines.stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> DynamicTest.dynamicTest(cells[0], () -> check(column -> cells[columns.indexOf(column)])));
    }

    private static void check(UnaryOperator<String> row) throws IOException {
        List<SitMessage> messages = SitParser.parseAll(Files.readString(SAMPLES.resolve(row.apply("file"))));
        assertThat(messages).hasSize(1);
        SitMessage message = messages.getFirst();
        MadeUp.assertValid(message.document());
        assertThat(message.sit()).hasValue(Integer.parseInt(row.apply("sit")));
        checkForm(message, row);
        checkHeader(message, row);
        checkBeacons(message, row);
        assertThat(message.title().orElse("")).isEqualTo(row.apply("title"));
        if (row.apply("form").equals("national")) {
            // This table lists no time or position for these. That of the national samples does.
            return;
        }
        List<String> times = list(row.apply("detected"));
        assertThat(message.alerts().stream().flatMap(alert -> alert.detected().stream()))
                .zipSatisfy(
                        times,
                        (time, printed) ->
                                assertThat(printedLike(printed, time)).isEqualTo(printed));
        assertThat(message.alerts().stream().flatMap(alert -> alert.positions().stream()))
                .zipSatisfy(list(row.apply("positions")), SitSamplesTest::checkPosition);
    }

    private static void checkForm(SitMessage message, UnaryOperator<String> row) {
        String form = row.apply("form");
        assertThat(message.form().orElse("")).isEqualTo(form.contains("185") ? form.replace("narrative+", "") : "");
        if (form.equals("national")) {
            assertThat(MadeUp.codes(message)).contains("not-configured 4");
        } else if (form.equals("vendor-narrative")) {
            assertThat(message.value("41"))
                    .hasValueSatisfying(
                            text -> assertThat(text).startsWith("This").endsWith("message"));
            assertThat(MadeUp.codes(message)).contains("missing-slash 41", "missing-token 41", "bad-token 42");
        } else if (row.apply("notes").contains("not padded")) {
            assertThat(MadeUp.codes(message)).isNotEmpty().allMatch(code -> code.matches("(bad-token|padded) .*"));
        } else {
            assertThat(message.errors()).isEmpty();
        }
    }

    private static void checkHeader(SitMessage message, UnaryOperator<String> row) {
        if (row.apply("sender").isEmpty()) {
            assertThat(message.value("P2").orElseThrow()).startsWith(row.apply("msg_no"));
        } else {
            assertThat(message.value("1")).contains(row.apply("msg_no") + " " + row.apply("orig_no"));
            assertThat(message.sent()).isPresent();
        }
        assertThat(message.value("2").orElse("")).isEqualTo(row.apply("sender"));
        assertThat(message.value("3").orElse("")).isEqualTo(row.apply("sent"));
        assertThat(message.value("5").orElse("")).isEqualTo(row.apply("dest"));
        assertThat(values(message, "8", "10", "COUNT")).isEqualTo(list(row.apply("count")));
        list(row.apply("count")).forEach(count -> assertThat(message.alerts()).hasSize(Integer.parseInt(count)));
    }

    private static void checkBeacons(SitMessage message, UnaryOperator<String> row) {
        List<String> transmitted = list(row.apply("beacon_message"));
        if (row.apply("form").equals("national")) {
            assertThat(values(message, SitField.UNNAMED)).containsAll(transmitted);
        } else {
            assertThat(values(message, "23", "FULL", "SGBMSG")).isEqualTo(transmitted);
        }
        Stream<String> ids = row.apply("hex_id").isEmpty()
                ? transmitted.stream()
                        .map(digits -> Beacon.decode(digits.replaceFirst("^0{8}", ""))
                                .hexId()
                                .orElseThrow()
                                .digits())
                : list(row.apply("hex_id")).stream();
        assertThat(message.hexIds()).map(HexId::digits).isEqualTo(ids.distinct().toList());
    }

    private static void checkPosition(Alert.LabelledPosition actual, String printed) {
        String[] parts = printed.substring(printed.indexOf('=') + 1).split(" ");
        boolean labelled = printed.contains("=");
        if (labelled) {
            assertThat(printed).startsWith(actual.label() + "=");
        }
        assertThat(actual.position().latitude())
                .isCloseTo(labelled ? degrees(parts[0], parts[1]) : Double.parseDouble(parts[0]), within(1e-9));
        assertThat(actual.position().longitude())
                .isCloseTo(labelled ? degrees(parts[2], parts[3]) : Double.parseDouble(parts[1]), within(1e-9));
    }

    private static double degrees(String whole, String minutes) {
        double size = Integer.parseInt(whole) + Double.parseDouble(minutes.replaceAll("[NSEW]", "")) / 60;
        return minutes.matches(".*[SW]") ? -size : size;
    }

    private static String printedLike(String printed, Instant time) {
        String pattern = switch (printed.length()) {
            case 14 -> "dd MMM yy HHmm";
            case 16 -> "dd MMM yy HHmmss";
            default -> printed.contains(".") ? "yy DDD HHmm ss.SS" : "dd MMM yy HHmm ss";
        };
        return DateTimeFormatter.ofPattern(pattern, Locale.US)
                .format(time.atOffset(ZoneOffset.UTC))
                .toUpperCase(Locale.ROOT);
    }

    private static List<String> values(SitMessage message, String... ids) {
        return message.fields().stream()
                .filter(field -> List.of(ids).contains(field.id()))
                .map(SitField::value)
                .toList();
    }

    private static List<String> list(String cell) {
        return cell.isEmpty() ? List.of() : List.of(cell.split(";"));
    }
}
