package org.openibrd.cli.lookup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a token may go. No call is made here. */
class AddressesTest {
    @ParameterizedTest
    @CsvSource({
        "https://north.example, true, true",
        "http://127.0.0.1:8406, true, true",
        "http://localhost:8406, true, true",
        "http://[::1]:8406, true, true",
        "http://north.example, false, true",
        "http://127.0.0.1.north.example, false, true",
        "http://127.0.0.1@north.example, false, false",
        "https://north.example/path, false, false",
        "https://north.example:99999, false, false",
        "javascript:alert(1), false, false"
    })
    void plainHttpStaysOnThisMachineUnlessAllowed(String url, boolean usually, boolean whenAllowed) {
        assertThat(new Addresses(false).allows(url)).isEqualTo(usually);
        assertThat(new Addresses(true).allows(url)).isEqualTo(whenAllowed);
    }

    @Test
    void aGivenAddressThatIsNotAllowedIsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> new Addresses(false).given("http://north.example/"))
                .hasMessageContaining("--allow-plain-http");
    }

    @Test
    void aDistantSiteCannotNameThisMachine() {
        assertThat(Addresses.mayLearn("http://127.0.0.1:8406", "https://north.example"))
                .isFalse();
        assertThat(Addresses.mayLearn("http://127.0.0.1:8406", "http://localhost:8407"))
                .isTrue();
    }

    @Test
    void aRemovedSiteIsForgottenWhileTheGivenSiteIsDown() {
        KnownSites known = new KnownSites(Map.of(), Map.of(), List.of());
        known.learn(List.of("north"), Map.of("north", List.of("north", "east", "south")));

        known.learn(List.of("north"), Map.of("east", List.of("north", "east", "west")));

        assertThat(known.around(List.of("north"))).containsExactly("east", "north", "west");
    }
}
