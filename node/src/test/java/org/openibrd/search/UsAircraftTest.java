package org.openibrd.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsAircraftTest {
    @ParameterizedTest
    @CsvSource({
        "N1,A00001",
        "N1A,A00002",
        "N1AA,A00003",
        "N10,A0025A",
        "N12345,A061D9",
        "N628TS,A835AF",
        "N99999,ADF7C7"
    })
    void eachFollowsFromTheOther(String tail, String address) {
        assertThat(UsAircraft.address(tail)).contains(address);
        assertThat(UsAircraft.tailNumber(address)).contains(tail);
    }

    @Test
    void addressesLeadBackToThemselves() {
        for (int number = 0xA00001; number <= 0xADF7C7; number += 37) {
            String address = "%06X".formatted(number);
            assertThat(UsAircraft.tailNumber(address).flatMap(UsAircraft::address))
                    .isEqualTo(Optional.of(address));
        }
    }

    @ParameterizedTest
    @CsvSource({"N0123,A00000", "N1I,ADF7C8", "N123456,4408E8", "N1ABC,A0001", "N1234AB,G", "GABCD,-00001"})
    void othersHaveNoCounterpart(String tail, String address) {
        assertThat(UsAircraft.address(tail)).isEmpty();
        assertThat(UsAircraft.tailNumber(address)).isEmpty();
    }
}
