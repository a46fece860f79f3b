package org.openibrd.beacon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Laws that hold for every beacon, tried on seeded random ones so that a failure repeats. */
class CodecPropertiesTest {
    private final Random random = new Random(406);

    @Test
    void decodingAnIdUndoesEncodingIt() {
        for (Protocol protocol : Samples.ASSIGNED) {
            for (int i = 0; i < 50; i++) {
                Samples.Sample sample = Samples.of(protocol, random);
                Beacon beacon = Beacon.decode(sample.id().digits());
                assertThat(beacon.summary())
                        .containsAllEntriesOf(sample.values())
                        .containsEntry("valid", true);
                assertThat(beacon.hexId()).contains(sample.id());
            }
        }
    }

    @Test
    void everyFormOfAMessageGivesBackItsId() {
        for (Protocol protocol : Samples.ASSIGNED) {
            Samples.Sample sample = Samples.of(protocol, random);
            List<InputForm> forms = sample.id().generation() == 1
                    ? List.of(InputForm.MSG22, InputForm.MSG28, InputForm.MSG30, InputForm.MSG36)
                    : List.of(InputForm.MSG51, InputForm.MSG63);
            for (InputForm form : forms) {
                Beacon beacon = Beacon.decode(message(sample).encode(form));
                assertThat(beacon.summary())
                        .containsAllEntriesOf(sample.values())
                        .containsEntry("valid", true);
                assertThat(beacon.hexId()).contains(sample.id());
                assertThat(beacon.form()).contains(form);
                assertThat(beacon.position()).isEmpty();
                Samples.assertFieldsSpellTheInput(beacon);
            }
        }
    }

    @Test
    void aPositionComesBackToWithinHalfAStep() {
        for (int i = 0; i < 3000; i++) {
            Samples.Sample sample = withRoomForAPosition();
            Position sent = new Position(coordinate(90), coordinate(180));
            Beacon beacon = Beacon.decode(message(sample).position(sent).encode(longestForm(sample)));
            double halfStep = 1e-9
                    + switch (sample.protocol().family()) {
                        case USER -> 2.0 / 60;
                        case SECOND_GENERATION -> 0.5 / 32_768;
                        default -> 2.0 / 3600;
                    };
            assertThat(beacon.hexId()).contains(sample.id());
            assertThat(beacon.position().orElseThrow().latitude()).isCloseTo(sent.latitude(), within(halfStep));
            assertThat(beacon.position().orElseThrow().longitude()).isCloseTo(sent.longitude(), within(halfStep));
        }
    }

    @Test
    void upToThreeAndTwoOrSixWrongBitsAreCorrectedAndReported() {
        for (int i = 0; i < 3000; i++) {
            Samples.Sample sample = withRoomForAPosition();
            String sent = message(sample)
                    .position(new Position(coordinate(90), coordinate(180)))
                    .encode(longestForm(sample));
            boolean first = sample.id().generation() == 1;
            List<List<Integer>> errors =
                    first ? List.of(bits(25, 106, 3), bits(107, 144, 2)) : List.of(bits(1, 250, 6));
            Beacon heard = Beacon.decode(Samples.flip(
                    sent, first ? 1 : -1, errors.stream().flatMap(List::stream).toList()));
            Beacon clean = Beacon.decode(sent);
            assertThat(heard.bch().stream().map(BchCheck::correctedBits))
                    .as(heard.input())
                    .isEqualTo(errors);
            assertThat(heard.hexId()).contains(sample.id());
            assertThat(heard.position()).isEqualTo(clean.position());
            assertThat(heard.supplement()).isEqualTo(clean.supplement());
        }
    }

    @Test
    void whateverIsCorrectedBecomesACodeWord() {
        int corrected = 0;
        for (int i = 0; i < 5000; i++) {
            Bits noise = Bits.of(Samples.text(random, Samples.HEX, 63), Bits.PAD);
            for (Bch code : List.of(Bch.FIRST_FIELD, Bch.SECOND_FIELD, Bch.SECOND_GENERATION)) {
                BchCheck check = code.correct(noise);
                assertThat(code.matches(noise)).isEqualTo(check.passed());
                corrected += check.passed() ? 1 : 0;
            }
        }
        // Noise lies near a code word 4.4% of the time under BCH-1, 18.1% under BCH-2, and 0.1% in the third code.
        assertThat(corrected / 5000.0).isCloseTo(0.226, within(0.02));
    }

    @Test
    void anyBitsWithGoodCheckBitsAreExplained() {
        for (int i = 0; i < 3000; i++) {
            Bits bits = Bits.of(Samples.text(random, Samples.HEX, 63), Bits.PAD);
            Bch.FIRST_FIELD.sign(bits);
            Bch.SECOND_FIELD.sign(bits);
            for (String input : List.of(
                    bits.toHex(26, 85),
                    bits.toHex(1, 92),
                    bits.toHex(25, 112),
                    bits.toHex(1, 144),
                    bits.toHex(-1, 202))) {
                Samples.assertFieldsSpellTheInput(Beacon.decode(input));
            }
        }
    }

    @Test
    void mutatedInputNeverThrows() {
        for (int i = 0; i < 5000; i++) {
            Samples.Sample sample = Samples.any(random);
            StringBuilder text = new StringBuilder(
                    random.nextBoolean()
                            ? sample.id().digits()
                            : message(sample).encode(longestForm(sample)));
            for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                switch (random.nextInt(6)) {
                    case 0 -> text.deleteCharAt(at);
                    case 1 -> text.insert(at, (char) random.nextInt(random.nextBoolean() ? 0x80 : 0x10000));
                    default -> text.setCharAt(at, Samples.HEX.charAt(random.nextInt(16)));
                }
            }
            Beacon beacon = Beacon.decode(text.toString());
            assertThat(beacon.summary())
                    .containsEntry("valid", beacon.problems().isEmpty());
            assertThat(beacon.hexId().isPresent() || !beacon.valid()).isTrue();
            Samples.assertFieldsSpellTheInput(beacon);
        }
    }

    private Samples.Sample withRoomForAPosition() {
        return Stream.generate(() -> Samples.any(random))
                .filter(sample ->
                        sample.protocol() != Protocol.ORBITOGRAPHY && sample.protocol() != Protocol.NATIONAL_USER)
                .findFirst()
                .orElseThrow();
    }

    /** Returns a coordinate, one time in five at or next to the equator, a pole or the date line. */
    private double coordinate(double limit) {
        double magnitude = random.nextInt(5) == 0
                ? Samples.pick(random, List.of(0.0, 1e-6, 0.99999, limit - 1e-6, limit))
                : random.nextDouble(limit);
        return random.nextBoolean() ? magnitude : -magnitude;
    }

    private List<Integer> bits(int first, int last, int most) {
        return random.ints(first, last + 1)
                .distinct()
                .limit(random.nextInt(most + 1))
                .sorted()
                .boxed()
                .toList();
    }

    private static MessageBuilder message(Samples.Sample sample) {
        MessageBuilder builder = MessageBuilder.of(sample.id());
        return sample.id().generation() == 1 ? builder : builder.beaconType(BeaconType.PLB);
    }

    private static InputForm longestForm(Samples.Sample sample) {
        return sample.id().generation() == 1 ? InputForm.MSG36 : InputForm.MSG63;
    }
}
