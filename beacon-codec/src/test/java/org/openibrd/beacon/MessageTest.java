package org.openibrd.beacon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Supplementary and rotating fields, each pinned to its bits as T.001 and T.018 lay them out. */
class MessageTest {
    private static final HexId EPIRB =
            HexIdBuilder.of(Protocol.MARITIME_USER, 232).mmsi("232001234").encode();
    private static final HexId PLB =
            HexIdBuilder.of(Protocol.SERIAL_USER_PLB, 232).serial(1).encode();
    private static final HexId STANDARD =
            HexIdBuilder.of(Protocol.STANDARD_PLB, 232).tac(300).serial(1).encode();
    private static final HexId TRACKING =
            HexIdBuilder.of(Protocol.ELTDT_ADDRESS24, 232).address24("400001").encode();
    private static final HexId SECOND =
            HexIdBuilder.of(Protocol.SGB_NONE, 232).tac(10_001).serial(1).encode();
    private static final ReturnLinkStatus LINK =
            new ReturnLinkStatus(ReturnLinkStatus.Provider.GLONASS, true, false, false, true);

    @Test
    void emergencyCodesDifferAtSeaAndElsewhere() {
        assertCoded(EPIRB, new Supplement.ShortUser(true, Set.of(Emergency.SINKING)), "1 1 0110");
        assertCoded(PLB, new Supplement.ShortUser(false, Set.of(Emergency.MEDICAL, Emergency.DISABLED)), "1 0 0110");
        assertCoded(PLB, new Supplement.ShortUser(false, Set.of()), "0 0 0000");
    }

    @Test
    void eachFamilyHasItsOwnSecondField() {
        HexId national = HexIdBuilder.of(Protocol.NATIONAL_TEST, 232).serial(9).encode();
        assertThat(Beacon.decode(national.digits()).test()).isTrue();
        assertCoded(PLB, new Supplement.UserLocation(true), "1 0 1111111 0000 0 11111111 0000");
        assertCoded(STANDARD, new Supplement.StandardLocation(false, true), "1101 0 1 1 00000 1111 1 00000 1111");
        assertCoded(
                national,
                new Supplement.NationalLocation(true, false, OptionalInt.empty(), 5),
                "110 1 1 0 1001111 1001111 000101");
        assertCoded(
                national,
                new Supplement.NationalLocation(true, false, OptionalInt.of(3), 0),
                "110 0 1 0 00000000000011 000000");
        assertCoded(
                HexIdBuilder.of(Protocol.NATIONAL_USER, 232).encode(),
                new Supplement.NationalUser(1),
                "0".repeat(25) + "1");
        assertCoded(
                HexIdBuilder.of(Protocol.RLS_TAC, 232).tac(3001).serial(1).encode(),
                new Supplement.ReturnLink(false, true, LINK),
                "0 1 10 01 10 100001111 100001111");
        assertCoded(
                TRACKING,
                new Supplement.DistressTracking(
                        Activation.AUTOMATIC_FROM_OUTSIDE,
                        13,
                        Supplement.PositionAge.UP_TO_60_SECONDS,
                        Optional.empty()),
                "10 1101 10 100001111 100001111");
    }

    @Test
    void aDistressTrackingRotatingFieldNamesTheOperatorAndLeavesThePositionCoarse() {
        Supplement rotating = new Supplement.DistressTracking(
                Activation.MANUAL, 0, Supplement.PositionAge.ROTATING_FIELD, Optional.of("ZGA"));
        assertCoded(TRACKING, rotating, "00 0000 00 000 10001 01011 11000");
        Beacon beacon = Beacon.decode(MessageBuilder.of(TRACKING)
                .supplement(rotating)
                .position(new Position(-10.4, 20.1))
                .encode(InputForm.MSG30));
        assertThat(beacon.operator()).contains("ZGA");
        assertThat(beacon.position()).contains(new Position(-10.5, 20));
    }

    @Test
    void aCancellationNeedsBothOfItsFields() {
        assertCoded(TRACKING, new Supplement.Cancellation(), "00111100 011110000 011110000");
        MessageBuilder builder = MessageBuilder.of(TRACKING).supplement(new Supplement.Cancellation());
        assertThat(Bits.of(builder.encode(InputForm.MSG30), 25).toBinary(67, 85))
                .isEqualTo("1111110101111111010");
        assertThat(Beacon.decode(builder.encode(InputForm.MSG30)).cancellation())
                .isTrue();
        Beacon cut = Beacon.decode(builder.encode(InputForm.MSG22));
        assertThat(cut.cancellation()).isFalse();
        assertThat(cut.valid()).isTrue();
        assertThat(cut.position()).isEmpty();

        String second = MessageBuilder.of(SECOND)
                .rotatingField(new RotatingField.Cancellation(RotatingField.Deactivation.BY_USER))
                .encode(InputForm.MSG51);
        assertThat(Beacon.decode(second).cancellation()).isTrue();
        assertThat(Beacon.decode(Samples.flip(second, -1, List.of(141))).cancellation())
                .isFalse();
    }

    @Test
    void rotatingFieldsHaveTheirLayouts() {
        assertCoded(
                new RotatingField.General(
                        5,
                        OptionalInt.of(3),
                        OptionalInt.of(-368),
                        2,
                        14,
                        Activation.AUTOMATIC_BY_BEACON,
                        4,
                        RotatingField.Fix.TWO_D),
                "0000 000101 00000000011 0000000010 0010 1110 01 100 01 00");
        assertCoded(
                new RotatingField.InFlight(
                        OptionalInt.of(86_399), OptionalInt.empty(), 4, RotatingField.Fix.THREE_D, 1),
                "0001 10101000101111111 1111111111 0100 10 01 000000000");
        assertCoded(
                new RotatingField.ReturnLink(LINK, 0x80001), "0010 00 10 0000 010 01 10000000000000000001 00000000000");
        assertCoded(new RotatingField.NationalUse(1), "0011" + "0".repeat(43) + "1");
        assertCoded(
                new RotatingField.TwoWay(
                        ReturnLinkStatus.Provider.GALILEO,
                        3,
                        true,
                        List.of(
                                new RotatingField.Answer(1, 2),
                                new RotatingField.Answer(127, 0),
                                new RotatingField.Answer(0, 15))),
                "0100 001 00011 1 00 0000001 0010 1111111 0000 0000000 1111");
        assertCoded(new RotatingField.Spare(9, 2), "1001" + "0".repeat(42) + "10");
        assertCoded(
                new RotatingField.Cancellation(RotatingField.Deactivation.AUTOMATIC_FROM_OUTSIDE),
                "1".repeat(46) + "01");
    }

    @Test
    void noPositionYetDiffersFromNoSourceOfPositions() {
        for (boolean source : List.of(true, false)) {
            Supplement flags = new Supplement.SecondGeneration(false, true, source);
            String message = MessageBuilder.of(SECOND).supplement(flags).encode(InputForm.MSG63);
            String hemisphere = source ? "0" : "1";
            assertThat(Bits.of(message, Bits.PAD).toBinary(41, 90))
                    .isEqualTo("010" + hemisphere + "1111111000001111100000" + hemisphere + "11111111111110000011111");
            assertThat(Beacon.decode(message).supplement()).contains(flags);
            assertThat(Beacon.decode(message).position()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"00000000", "FFFFFFFF"})
    void paddingIsNeverCorrectedIntoAPosition(String padding) {
        Bits bits =
                Bits.of(MessageBuilder.of(PLB).position(new Position(50, -1)).encode(InputForm.MSG30), 25);
        for (int start = 1; start < 64; start++) {
            bits.set(107, 112, start);
            Beacon beacon = Beacon.decode(bits.toHex(25, 112) + padding);
            assertThat(beacon.summary()).containsEntry("bch", "ok/absent").doesNotContainKey("lat");
        }
    }

    @Test
    void aBadSecondFieldLosesOnlyTheOffsets() {
        String sent =
                MessageBuilder.of(STANDARD).position(new Position(50.1, -1.3)).encode(InputForm.MSG30);
        Beacon beacon = Beacon.decode(Samples.flip(sent, 25, List.of(110, 120, 130)));
        assertThat(beacon.summary()).containsEntry("bch", "ok/bad").containsEntry("valid", true);
        assertThat(beacon.position()).contains(new Position(50, -1.25));
        assertThat(beacon.supplement()).isEmpty();
    }

    @Test
    void aSelfTestIsToldFromATestProtocolAndFromBadSync() {
        String first = MessageBuilder.of(STANDARD).selfTest(true).encode(InputForm.MSG36);
        String second = MessageBuilder.of(SECOND).selfTest(true).encode(InputForm.MSG63);
        assertThat(first).startsWith("FFFED0");
        assertThat(Stream.of(first, second).map(Beacon::decode))
                .allMatch(b -> b.selfTest() && !b.test() && b.valid() && !b.corrected());
        Beacon badSync = Beacon.decode("0" + first.substring(1));
        assertThat(badSync.problems()).map(Problem::name).containsExactly("sync");
        assertThat(badSync.hexId()).contains(STANDARD);
    }

    private static void assertCoded(HexId id, Supplement supplement, String fromBit107) {
        String expected = fromBit107.replace(" ", "");
        String message = MessageBuilder.of(id).supplement(supplement).encode(InputForm.MSG30);
        assertThat(Bits.of(message, 25).toBinary(107, 106 + expected.length())).isEqualTo(expected);
        Beacon beacon = Beacon.decode(message);
        assertThat(beacon.problems()).isEmpty();
        assertThat(beacon.hexId()).contains(id);
        assertThat(beacon.supplement()).contains(supplement);
        Samples.assertFieldsSpellTheInput(beacon);
    }

    private static void assertCoded(RotatingField field, String fromBit155) {
        String message = MessageBuilder.of(SECOND).rotatingField(field).encode(InputForm.MSG63);
        assertThat(Bits.of(message, Bits.PAD).toBinary(155, 202)).isEqualTo(fromBit155.replace(" ", ""));
        assertThat(Beacon.decode(message).rotatingField()).contains(field);
        Samples.assertFieldsSpellTheInput(Beacon.decode(message));
    }
}
