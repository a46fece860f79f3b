package org.openibrd.beacon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class CutMessageTest {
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
