package org.openibrd.rescue;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ref;

class SarNoteKeyTest {
    @Test
    void isStoredUnderTheShortId() {
        SarNoteKey key = new SarNoteKey(new HexId("9934039823D000000000000"), "k3x");
        assertThat(key.ref()).isEqualTo(new Ref("sar-note", "9934039823D0000/k3x"));
        assertThat(SarNoteKey.parse("9934039823D0000/k3x")).contains(key);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/", "9934039823D0000", "9934039823d0000/k", "9934039823D000000000000/k"})
    void refusesAMalformedKey(String stored) {
        assertThat(SarNoteKey.parse(stored)).isEmpty();
    }
}
