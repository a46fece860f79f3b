package org.openibrd.beacon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The encoders against the specifications' worked examples, and what they refuse. */
class EncodingTest {
    @Test
    void theShortMessageOfT001() {
        HexId id = HexIdBuilder.of(Protocol.SERIAL_USER_EPIRB_FLOAT_FREE, 366)
                .serial(8193)
                .nationalUse(0x10100)
                .homing(Homing.MHZ_121_5)
                .encode();
        assertThat(id).hasToString("ADCD00800440401");
        assertThat(MessageBuilder.of(id).encode(InputForm.MSG28)).isEqualTo("FFFE2F56E6804002202009655250");
        assertThat(Beacon.decode(id.digits()).homing()).contains(Homing.MHZ_121_5);
        assertThat(id.checksum()).contains("3ED6C");
    }

    @Test
    void theMessageOfT018() {
        HexId id = HexIdBuilder.of(Protocol.SGB_NONE, 201).tac(230).serial(573).encode();
        assertThat(id).hasToString("9934039823D000000000000");
        String message = MessageBuilder.of(id)
                .beaconType(BeaconType.ELT)
                .position(new Position(48.79315, 69.00876))
                .supplement(new Supplement.SecondGeneration(true, false, true))
                .rotatingField(new RotatingField.General(
                        1,
                        OptionalInt.of(6),
                        OptionalInt.of(432),
                        0,
                        1,
                        Activation.MANUAL,
                        5,
                        RotatingField.Fix.THREE_D))
                .encode(InputForm.MSG63);
        assertThat(message).isEqualTo("0039823D32618658622811F0000000000003FFF004030680258492A4FC57A49");
    }

    @Test
    void returnLinkTypesAreCoded() {
        HexIdBuilder vessel = HexIdBuilder.of(Protocol.RLS_MMSI, 232).mmsi("232001234");
        assertThat(decode(vessel).beaconType()).contains(BeaconType.EPIRB);
        assertThat(decode(vessel).secondEpirb()).isFalse();
        assertThat(decode(vessel.secondEpirb()).secondEpirb()).isTrue();
        assertThat(decode(HexIdBuilder.of(Protocol.RLS_MMSI, 232)
                                .mmsi("232001234")
                                .beaconType(BeaconType.PLB))
                        .beaconType())
                .contains(BeaconType.PLB);
        assertThat(decode(HexIdBuilder.of(Protocol.RLS_TAC, 232).tac(2005).serial(1))
                        .beaconType())
                .contains(BeaconType.ELT);
        assertThat(decode(HexIdBuilder.of(Protocol.RLS_TAC, 232)
                                .tac(5)
                                .serial(1)
                                .test())
                        .test())
                .isTrue();
    }

    @Test
    void aMaritimeBeaconNumberMayBeALetter() {
        assertThat(decode(HexIdBuilder.of(Protocol.MARITIME_USER, 232)
                                .callsign("mabc")
                                .unit("b"))
                        .summary())
                .containsAllEntriesOf(Map.of("callsign", "MABC", "unit", "B"));
    }

    @Test
    void anIdThatWouldSaySomethingElseIsRefused() {
        refused(HexIdBuilder.of(Protocol.STANDARD_PLB, 232).tac(1), "needs the serial number");
        refused(HexIdBuilder.of(Protocol.STANDARD_PLB, 232).tac(1).serial(16_384), "from 0 to 16383");
        refused(HexIdBuilder.of(Protocol.STANDARD_PLB, 232).tac(-1).serial(1), "whole number");
        refused(HexIdBuilder.of(Protocol.STANDARD_PLB, 232).tac(1).serial(1).test(), "no place for the test flag");
        refused(HexIdBuilder.of(Protocol.NATIONAL_PLB, 1256).serial(1), "not allocated");
        refused(HexIdBuilder.of(Protocol.STANDARD_MMSI, 232).mmsi("235001234"), "starting with 232");
        refused(HexIdBuilder.of(Protocol.MARITIME_USER, 232).callsign("123456"), "not six digits");
        refused(HexIdBuilder.of(Protocol.RADIO_CALLSIGN_USER, 232).callsign("MABCD"), "up to 3 digits");
        refused(HexIdBuilder.of(Protocol.AVIATION_USER, 232).registration("G?ABC"), "only A-Z");
        refused(HexIdBuilder.of(Protocol.STANDARD_OPERATOR, 232).operator("B2A").serial(1), "three letters");
        refused(HexIdBuilder.of(Protocol.ELTDT_ADDRESS24, 232).address24("FFFFFF"), "read as eltdt-test");
        refused(HexIdBuilder.of(Protocol.RLS_TAC, 232).tac(153).serial(1), "An RLS TAC is");
        refused(
                HexIdBuilder.of(Protocol.RLS_TAC, 232).tac(1153).serial(1).beaconType(BeaconType.PLB),
                "EPIRB for TAC 1153");
        Stream.of(Protocol.values())
                .filter(protocol -> !Samples.ASSIGNED.contains(protocol))
                .forEach(protocol -> refused(HexIdBuilder.of(protocol, 232), "not assigned"));
    }

    @Test
    void aMessageThatCannotCarryItsValuesIsRefused() {
        HexId national = HexIdBuilder.of(Protocol.NATIONAL_USER, 232).encode();
        HexId second = HexIdBuilder.of(Protocol.SGB_NONE, 232).tac(1).serial(1).encode();
        refused(MessageBuilder.of(national).position(new Position(1, 1)), InputForm.MSG30, "cannot carry");
        refused(MessageBuilder.of(national), InputForm.MSG63, "22, 28, 30 or 36");
        refused(MessageBuilder.of(second), InputForm.MSG63, "Give the beacon type");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MessageBuilder.of(second.cut()))
                .withMessageContaining("all 23");
        assertThatIllegalArgumentException().isThrownBy(() -> new Position(Double.NaN, 0));
    }

    private static Beacon decode(HexIdBuilder builder) {
        return Beacon.decode(builder.encode().digits());
    }

    private static void refused(HexIdBuilder builder, String reason) {
        assertThatIllegalArgumentException().isThrownBy(builder::encode).withMessageContaining(reason);
    }

    private static void refused(MessageBuilder builder, InputForm form, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.encode(form))
                .withMessageContaining(reason);
    }
}
