package org.openibrd.beacon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** IDs as people type them, well and badly coded. */
class BeaconTest {
    /** A made-up United Kingdom PLB: standard location, TAC 300, serial 1234. */
    private static final String PLB = "1D0E9609A4FFBFF";

    @ParameterizedTest
    @ValueSource(strings = {PLB, "1d0e9 609a4 ffbff", " 1D0E9-609A4-FFBFF\r\n", "\uFEFF1D0E9\u00A0609A4\u2013FFBFF"})
    void blanksDashesAndLetterCaseAreIgnored(String typed) {
        Beacon beacon = Beacon.decode(typed);
        assertThat(beacon.hexId()).contains(new HexId(PLB)).isEqualTo(HexId.parse(typed));
        assertThat(beacon.country()).hasValue(232);
        assertThat(beacon.protocol()).contains(Protocol.STANDARD_PLB);
        assertThat(beacon.tac()).hasValue(300);
        assertThat(beacon.serial()).hasValue(1234);
        assertThat(beacon.isMessage()).isFalse();
    }

    @Test
    void unreadableTextIsAProblemThatNamesItsCause() {
        assertThat(problem(null).message()).endsWith("This has 0.");
        assertThat(problem("A".repeat(2_000_000)).name()).isEqualTo("length");
        assertThat(problem("1DOE96O9A4FFBFF").message())
                .startsWith("\"O\" is not")
                .endsWith("Did you mean " + PLB + "?");
        assertThat(problem("1D0E9609A4\uFB00BFF").message()).startsWith("The character U+FB00");
        assertThat(problem("\uFF11D0E9609A4FFBFF").name()).isEqualTo("not-hex");
        assertThat(Beacon.decode("?").summary())
                .isEqualTo(Map.of("input", "?", "valid", false, "problems", List.of("not-hex")));
    }

    @Test
    void lookAlikeLettersAreSuggestedButNeverAccepted() {
        assertThat(HexId.suggest("ldoe9 6O9A4 FFBFF")).contains(new HexId(PLB));
        assertThat(HexId.parse("ldoe9 6O9A4 FFBFF")).isEmpty();
        assertThat(HexId.suggest(PLB)).isEmpty();
        assertThat(HexId.suggest("1DOE9609A4FFBFX")).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> new HexId("1d0e9609a4ffbff"));
    }

    @Test
    void anIdThatStillHoldsAPositionOffersTheRightOne() {
        Beacon beacon = Beacon.decode("1D0E9609A412345");
        assertThat(beacon.hexId()).contains(new HexId(PLB));
        assertThat(beacon.checksum()).isEmpty();
        assertThat(problem(beacon.input()).bits()).contains(new BitRange(65, 85));
        assertThat(problem(beacon.input()).message()).contains(PLB);
    }

    @Test
    void aCallSignDigitAboveTenIsNotBcd() {
        Bits bits = bits(HexIdBuilder.of(Protocol.RADIO_CALLSIGN_USER, 232).callsign("MABC123"));
        bits.set(68, 71, 0b1011);
        assertThat(Beacon.decode(bits.toHex(26, 85)).callsign()).contains("MABC1?3");
        assertThat(problem(bits.toHex(26, 85)).name()).isEqualTo("bcd");
    }

    @Test
    void twentyBitsAboveSixDigitsAreNoMmsi() {
        Bits bits = bits(HexIdBuilder.of(Protocol.STANDARD_MMSI, 232).mmsi("232999999"));
        assertThat(Beacon.decode(bits.toHex(26, 85)).mmsi()).contains("232999999");
        bits.set(41, 60, 1_000_000);
        assertThat(Beacon.decode(bits.toHex(26, 85)).mmsi()).isEmpty();
        assertThat(problem(bits.toHex(26, 85)).name()).isEqualTo("mmsi-range");
    }

    @Test
    void aDistressTrackingIdentityOfAllZerosOrOnesIsATestWhateverItsType() {
        Bits bits = bits(HexIdBuilder.of(Protocol.ELTDT_ADDRESS24, 232).address24("400001"));
        bits.set(41, 42, 0b11);
        assertThat(problem(bits.toHex(26, 85)).name()).isEqualTo("spare-protocol");
        for (int identity : List.of(0, 0xFFFFFF)) {
            bits.set(43, 66, identity);
            assertThat(Beacon.decode(bits.toHex(26, 85)).summary())
                    .containsAllEntriesOf(Map.of("protocol", "eltdt-test", "test", true, "valid", true));
        }
    }

    @Test
    void theCutOfASecondGenerationIdHasNoVesselIdentity() {
        HexId id = HexIdBuilder.of(Protocol.SGB_MMSI, 232)
                .tac(12_001)
                .serial(7)
                .mmsi("982320001")
                .aisDigits(42)
                .encode();
        assertThat(Beacon.decode(id.digits()).aisDigits()).hasValue(42);
        Beacon cut = Beacon.decode(id.cut().digits());
        assertThat(cut.generation()).hasValue(2);
        assertThat(cut.serial()).hasValue(7);
        assertThat(cut.mmsi()).isEmpty();
        assertThat(cut.checksum()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "9999,",
        "10000,PLB",
        "11999,PLB",
        "12000,EPIRB",
        "14000,ELT",
        "17999,ELT_DT",
        "18000,",
        "65520,",
        "65521,SYSTEM"
    })
    void aSecondGenerationTacOnlyHintsAtTheType(int tac, BeaconType hint) {
        Beacon beacon = Beacon.decode(HexIdBuilder.of(Protocol.SGB_NONE, 232)
                .tac(tac)
                .serial(1)
                .encode()
                .digits());
        assertThat(beacon.beaconType()).isEmpty();
        assertThat(beacon.likelyType()).isEqualTo(Optional.ofNullable(hint));
    }

    @Test
    void systemTestingNeedsTheTestFlag() {
        HexId id =
                HexIdBuilder.of(Protocol.SGB_SYSTEM, 232).tac(65_530).serial(1).encode();
        assertThat(problem(Samples.flip(id.digits(), 1, List.of(45))).name()).isEqualTo("spare-protocol");
    }

    @Test
    void theBitsAreExplainedInWords() {
        assertThat(Beacon.decode(PLB).fields())
                .map(field -> field.bits() + " " + field.name() + ": " + field.meaning())
                .containsExactly(
                        "26 Protocol flag: Location protocol",
                        "27-36 Country code: 232, United Kingdom",
                        "37-40 Protocol: Standard location PLB coded with a serial number",
                        "41-50 Type approval certificate: 300",
                        "51-64 Serial number: 1234",
                        "65-85 Position: The default value, as an ID requires");
    }

    private static Bits bits(HexIdBuilder builder) {
        return Bits.of(builder.encode().digits(), 26);
    }

    private static Problem problem(String input) {
        List<Problem> problems = Beacon.decode(input).problems();
        assertThat(problems).hasSize(1);
        return problems.getFirst();
    }
}
