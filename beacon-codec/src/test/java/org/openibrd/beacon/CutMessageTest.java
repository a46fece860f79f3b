package org.openibrd.beacon;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CutMessageTest {
    /** A short message of a location protocol breaks today's rules, but old beacons send it. */
    @Test
    void anOldBeaconKeepsItsIdDespiteOneOrTwoWrongBits() {
        for (int country : new int[] {211, 227, 232, 247, 257, 273, 316, 366, 412, 431, 503, 512, 601, 710}) {
            HexId id = HexIdBuilder.of(Protocol.STANDARD_ADDRESS24, country)
                    .address24("4408E8")
                    .encode();
            Bits bits =
                    Bits.of(MessageBuilder.of(id).position(new Position(50, -4)).encode(InputForm.MSG30), 25);
            bits.set(25, 25, 0);
            Bch.FIRST_FIELD.sign(bits);
            BigInteger sent =
                    BigInteger.valueOf(bits.get(25, 68)).shiftLeft(44).add(BigInteger.valueOf(bits.get(69, 112)));
            for (int wrong = 6; wrong < 87; wrong++) {
                Beacon one = Beacon.decode("%022X".formatted(sent.flipBit(wrong)));
                assertThat(one.hexId()).hasValue(id);
                assertThat(one.position()).hasValue(new Position(50, -4));
                assertThat(Beacon.decode("%022X".formatted(sent.flipBit(wrong).flipBit(wrong + 1)))
                                .hexId())
                        .hasValue(id);
            }
        }
    }

    @Test
    void theStartOfASecondGenerationMessageGivesNoPosition() {
        Random random = new Random(16);
        for (int i = 0; i < 2_000; i++) {
            HexId id = HexIdBuilder.of(Protocol.SGB_NONE, 232)
                    .tac(random.nextInt(65_000))
                    .serial(random.nextInt(16_000))
                    .encode();
            String message = MessageBuilder.of(id)
                    .beaconType(BeaconType.EPIRB)
                    .position(new Position(random.nextDouble(-90, 90), random.nextDouble(-180, 180)))
                    .encode(InputForm.MSG51);
            for (int digits : new int[] {22, 28, 30, 36}) {
                assertThat(Beacon.decode(message.substring(0, digits)).position())
                        .as(message.substring(0, digits))
                        .isEmpty();
            }
        }
    }
}
