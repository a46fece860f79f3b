package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegistrationKeyTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"1D0EA08C52FFBFF/0a1b2c3d4e5f", "1D0EA08C52FFBFF/0a1b2c3d4e5f.2", "9934039823D000000000000/a/b"})
    void writesWhatItRead(String stored) {
        RegistrationKey key = RegistrationKey.parse(stored).orElseThrow();
        assertThat(key.ref().key()).isEqualTo(stored);
        assertThat(RegistrationKey.prefixOf(stored))
                .isEqualTo(RegistrationKey.prefix(key.hexId()))
                .hasSize(15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/", "1D0E/a", "1D0EA08C52FFBFF", "1d0ea08c52ffbff/a", "1D0EA 08C52 FFBFF/a", "\0/a"})
    void refusesAMalformedKeyButStillGivesAPrintablePrefix(String stored) {
        assertThat(RegistrationKey.parse(stored)).isEmpty();
        assertThat(RegistrationKey.prefixOf(stored)).matches("[ -~]{0,15}");
    }
}
