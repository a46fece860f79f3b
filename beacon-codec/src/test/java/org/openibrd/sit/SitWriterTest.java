package org.openibrd.sit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SitWriterTest {
    private static final SitHeader HEADER = new SitHeader(17, "2320", Instant.parse("2026-02-14T08:15:00Z"), "227S");
    private static final List<String> HOSTILE = List.of(
            "QQQQ",
            "qq",
            "Q",
            "NNNN",
            "nn",
            "ZCZC",
            "/ENDMSG",
            "/ endmsg",
            "END",
            "MSG",
            "/LASSIT",
            "/LASTSIT",
            "/",
            ">",
            " ",
            "   ",
            "\n",
            "\r",
            "\r\r\n",
            "\u2028",
            "\u0085",
            "\u0003",
            "\t",
            "é",
            "\uD83D\uDEA2",
            "+:+:",
            ",,,,",
            "/00001 00000/3660/24 001 1200",
            "/122/3660",
            "END OF MESSAGE",
            "x".repeat(67),
            "word");

    @Test
    void writesTheThreeNarratives() {
        assertThat(SitWriter.registration(HEADER, MadeUp.ID, "Owner: A Marsh\n  mail: a_marsh@example.org"))
                .isEqualTo("""
                /00017 00000/2320/26 045 0815
                /925/227S
                /%s
                /
                OWNER: A MARSH
                  MAIL: A_MARSH@EXAMPLE.ORG
                QQQQ
                /LASSIT
                /ENDMSG
                """.formatted(MadeUp.ID));
        assertThat(SitWriter.systemStatus(HEADER, "up")).contains("\n/605/227S\n/\nUP\nQQQQ\n");
        assertThat(SitWriter.narrative(HEADER, "up")).contains("\n/915/227S\n/\nUP\nQQQQ\n");
    }

    @Test
    void breaksLinesBetweenWords() {
        String line = "ABCDEFGHI ".repeat(7).strip();
        assertThat(SitWriter.narrative(HEADER, line + " NEXT")).contains("\n" + line + "\nNEXT\n");
    }

    @Test
    void aSecondGenerationIdComesBackWhole() {
        String written = SitWriter.registration(HEADER, MadeUp.LONG_ID, "Replaces " + MadeUp.ID);
        assertThat(written).contains("\n/" + MadeUp.LONG_ID.cut() + "\n");
        assertThat(MadeUp.parse(written).hexIds()).containsExactly(MadeUp.LONG_ID);
    }

    @Test
    void whateverIsWrittenParsesBack() {
        Random random = new Random(925);
        for (int round = 0; round < 1000; round++) {
            String text = random.ints(random.nextInt(40), 0, HOSTILE.size())
                    .mapToObj(HOSTILE::get)
                    .collect(Collectors.joining());
            String written = switch (round % 3) {
                case 0 -> SitWriter.systemStatus(HEADER, text);
                case 1 -> SitWriter.narrative(HEADER, text);
                default -> SitWriter.registration(HEADER, MadeUp.ID, text);
            };
            assertThat(written.split("\n")).allMatch(line -> line.matches("[ -~]{0,69}"));
            assertThat(written)
                    .containsOnlyOnce("QQQQ")
                    .containsOnlyOnce("ENDMSG")
                    .containsOnlyOnce("LASSIT")
                    .doesNotContain("NNNN", "ZCZC", "+:+:", ",,,,");
            List<SitMessage> messages = SitParser.parseAll(written);
            assertThat(messages).as(written).hasSize(1);
            SitMessage message = messages.getFirst();
            assertThat(message.errors()).as(written).isEmpty();
            assertThat(message.sit()).hasValue(List.of(605, 915, 925).get(round % 3));
            assertThat(message.sent()).contains(HEADER.sent());
            assertThat(message.hexIds()).isEqualTo(round % 3 == 2 ? List.of(MadeUp.ID) : List.of());
            assertThat(visible(message.value("41").orElseThrow())).isEqualTo(visible(text));
        }
    }

    @Test
    void refusesAHeaderThatDoesNotFit() {
        Instant sent = HEADER.sent();
        assertThatIllegalArgumentException().isThrownBy(() -> new SitHeader(100_000, "2320", sent, "2270"));
        assertThatIllegalArgumentException().isThrownBy(() -> new SitHeader(1, "232\n", sent, "2270"));
        assertThatIllegalArgumentException().isThrownBy(() -> new SitHeader(1, "2320", sent, "NNNN"));
    }

    /** Leaves out what the writer may add or replace. */
    private static String visible(String text) {
        return text.replaceAll("[^!-~]|[-?]", "").toUpperCase(Locale.ROOT);
    }
}
