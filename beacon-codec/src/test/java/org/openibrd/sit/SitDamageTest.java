package org.openibrd.sit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.sit.MadeUp.ID;
import static org.openibrd.sit.MadeUp.MESSAGE;
import static org.openibrd.sit.MadeUp.OTHER_ID;
import static org.openibrd.sit.MadeUp.codes;
import static org.openibrd.sit.MadeUp.example;
import static org.openibrd.sit.MadeUp.frame;
import static org.openibrd.sit.MadeUp.parse;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.beacon.HexId;

/** Damaged messages. The time limit is there only to turn a hang into a failure. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("slow")
class SitDamageTest {
    private final Random random = new Random(406);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            125 | /+8/                 | /          | missing-field 12
            125 | /+8/                 | /+8/X/     | extra-text ?
            125 | 001.0 -00.25         | 001.0      | missing-token 13
            125 | /12.500              | /12.500 7  | extra-token 17
            125 | +50.250/-004.125     | +95.000/W4 | bad-token 25, bad-token 26
            125 | 26 045 0812          | 26 366 0812 | bad-time 14
            125 | 26 045 0815          | 26 366 0815 | bad-time 3
            125 | /013/01              | /013/03    | wrong-count 8
            125 | /013/01              | /013/00    | wrong-count 8
            125 | /013/01              | /013/X1    | bad-token 8
            125 | /125/                | /1Z5/      | bad-token 4
            125 | 00017 00000          | 0017 00000 | bad-token 1
            125 | /LASSIT              | /LASTSIT   | bad-token 42
            125 | /ENDMSG              | ''         | missing-field 43
            145 | /003.50              | /3.5       | bad-token EHE
            185 | 50 15.00N            | 50 75.00N  | bad-position
            185 | 14 FEB 26 081230     | 30 FEB 26 081230 | bad-time
            185 | 4. ALERT POSITION    | 4. ALXRT POSITION | missing-field P4
            185 | HEX ID               | HEX 1D     | missing-field 22
            185 | END OF MESSAGE       | ''         | missing-field
            925 | QQQQ                 | ''         | missing-token 41
            """)
    void reportsJustWhatIsWrong(int sit, String sound, String damaged, String expected) {
        SitMessage message = parse(example(sit).text().replace(sound, damaged));
        assertThat(codes(message)).containsExactly(expected.split(", "));
        assertThat(message.hexIds()).containsExactly(ID);
    }

    @Test
    void findsItsPlaceAgainAfterALostLine() {
        String second = MadeUp.DOPPLER_ALERT.replace(MESSAGE, MadeUp.OTHER_MESSAGE);
        SitMessage message =
                parse(frame(125, "/013/02\n" + MadeUp.DOPPLER_ALERT.replace("/3/12.500/0000/09\n", "") + second));
        assertThat(codes(message))
                .containsExactly("missing-field 16", "missing-field 17", "missing-field 18", "missing-field 21");
        assertThat(message.hexIds()).containsExactly(ID, OTHER_ID);
        assertThat(message.alerts())
                .allSatisfy(alert -> assertThat(alert.positions()).hasSize(2));
    }

    @Test
    void readsAnAlertThatWasNotAnnounced() {
        SitMessage message = parse(frame(
                122,
                "/216/01\n" + MadeUp.alertWithoutDoppler(MESSAGE) + MadeUp.alertWithoutDoppler(MadeUp.OTHER_MESSAGE)));
        assertThat(message.errors())
                .map(SitError::message)
                .containsExactly("Number of alerts without Doppler (MF 10) is 01, but the message holds 2.");
        assertThat(message.hexIds()).containsExactly(ID, OTHER_ID);
    }

    @Test
    void givesNoPositionThatIsInDoubt() {
        for (String latitude : List.of("50.250", "+50.25", "+95.000", "+50250")) {
            assertThat(parse(example(145).text().replace("+50.250", latitude))
                            .alerts()
                            .getFirst()
                            .positions())
                    .isEmpty();
        }
    }

    @Test
    void reportsCorrectedBitsAndGivesUpOnTooMany() {
        String flipped = MESSAGE.substring(0, 7)
                + Integer.toHexString(Character.digit(MESSAGE.charAt(7), 16) ^ 1)
                + MESSAGE.substring(8);
        SitMessage corrected = parse(example(122).text().replace(MESSAGE, flipped));
        assertThat(corrected.hexIds()).containsExactly(ID);
        assertThat(corrected.errors())
                .singleElement()
                .satisfies(error -> assertThat(error.message()).contains("corrected: 56"));

        SitMessage lost = parse(example(122).text().replace(MESSAGE, "FFFFFF" + MESSAGE.substring(6)));
        assertThat(codes(lost)).containsExactly("bad-beacon 23");
        assertThat(lost.hexIds()).isEmpty();
        assertThat(lost.alerts().getFirst().detected()).isPresent();
    }

    @Test
    void keepsTheIdOfABeaconMessageThatLostItsEnd() {
        Alert alert = parse(example(125).text().replace(MESSAGE, MESSAGE.substring(0, 26)))
                .alerts()
                .getFirst();
        assertThat(alert.hexId()).contains(ID);
        assertThat(alert.byShape()).isTrue();
        assertThat(alert.positions()).hasSize(2);
    }

    @Test
    void givesBothIdsWhenTwoFieldsDisagree() {
        HexId mistyped = new HexId(MadeUp.LONG_ID.digits().replace("07B", "07C"));
        SitMessage message = parse(example(322).text().replace(MadeUp.LONG_ID.digits(), mistyped.digits()));
        assertThat(codes(message)).containsExactly("rival-id ID23");
        assertThat(message.hexIds()).containsExactly(mistyped, MadeUp.LONG_ID);
    }

    @Test
    void aMessageThatIsCutOffDoesNotSwallowTheNext() {
        String cut = example(925).text().replaceFirst("(?s)QQQQ.*", "");
        assertThat(SitParser.parseAll(cut + example(322).text()))
                .map(SitMessage::hexIds)
                .containsExactly(List.of(ID), List.of(MadeUp.LONG_ID));
    }

    @Test
    void theIdSurvivesTheLossOrDoublingOfAnyOtherLine() {
        for (MadeUp.Example example : MadeUp.oneOfEachLayout()) {
            example.text()
                    .lines()
                    .filter(line -> !line.contains(example.digits()))
                    .forEach(line -> {
                        assertSurvives(example, example.text().replace(line + "\n", ""));
                        assertSurvives(example, example.text().replace(line + "\n", (line + "\n").repeat(2)));
                    });
        }
    }

    @Test
    void theIdSurvivesDamageToAnyOtherCharacter() {
        for (MadeUp.Example example : MadeUp.oneOfEachLayout()) {
            String text = example.text();
            int digits = text.indexOf(example.digits());
            for (int i = 0; i < text.length(); i++) {
                if (i < digits || i >= digits + example.digits().length()) {
                    String noise = List.of("", "/", "\n", "X", " ").get(random.nextInt(5));
                    assertSurvives(example, text.substring(0, i) + noise + text.substring(i + 1));
                }
            }
        }
    }

    @Test
    void mutatedMessagesGiveAValidDocument() {
        List<MadeUp.Example> examples = MadeUp.oneOfEachLayout();
        for (int round = 0; round < 1500; round++) {
            StringBuilder text =
                    new StringBuilder(round % 7 == 0 ? "Content-Transfer-Encoding: quoted-printable\n\n" : "");
            text.append(examples.get(round % examples.size()).text());
            for (int edits = 1 + random.nextInt(12); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                String other = examples.get(random.nextInt(examples.size())).text();
                int from = random.nextInt(other.length());
                switch (random.nextInt(4)) {
                    case 0 -> text.delete(at, at + random.nextInt(40));
                    case 1 -> text.insert(at, (char) random.nextInt(random.nextBoolean() ? 128 : 0x10000));
                    case 2 ->
                        text.insert(at, other.substring(from, Math.min(other.length(), from + random.nextInt(120))));
                    default -> text.replace(at, at + 1, "/\n9 ".substring(random.nextInt(4)));
                }
            }
            List<SitMessage> messages = SitParser.parseAll(text.toString());
            MadeUp.assertValid(SitXml.document(messages));
            for (SitMessage message : messages) {
                assertThat(message.fields())
                        .as("%s", text)
                        .allMatch(field -> message.start() <= field.start()
                                && field.start() <= field.end()
                                && field.end() <= message.end());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/1",
                " ",
                "\n",
                "A",
                "1 ",
                "/\n",
                "1. COSPAS-SARSAT\n",
                "2. MSG NO\n",
                "DOA - 1",
                "HEX ID ",
                "/LASSIT ",
                "/122/2270\n",
                "END OF MESSAGE "
            })
    void aLongRunOfAnythingEnds(String filler) {
        String run = filler.repeat(100_000 / filler.length());
        for (int sit : List.of(122, 185)) {
            assertThat(SitParser.parseAll(example(sit).text().replaceFirst("END OF MESSAGE|/LASSIT", run + "\n$0")))
                    .flatMap(SitMessage::hexIds)
                    .contains(ID);
        }
    }

    private static void assertSurvives(MadeUp.Example example, String damaged) {
        assertThat(SitParser.parseAll(damaged))
                .as(damaged)
                .flatMap(SitMessage::hexIds)
                .contains(example.id());
    }
}
