package org.openibrd.beacon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The four reference tables. */
class TablesTest {
    @Test
    void aTerritoryNamesItsState() {
        assertThat(Countries.byMid(306).orElseThrow())
                .extracting(Country::iso2, Country::adminIso2)
                .containsExactly("CW", "NL");
        assertThat(Countries.all()).hasSize(292).isSortedAccordingTo(Comparator.comparingInt(Country::mid));
        assertThat(Stream.of(-1, 200, 1023, 1024).map(Countries::byMid)).allMatch(Optional::isEmpty);
    }

    @ParameterizedTest
    @CsvSource({
        "MABC7,GB",
        "2abc3,GB",
        "K1AB,US",
        "V2AB,AG",
        "VH-ABC,AU",
        "DABC,DE",
        "D5AB,LR",
        "SSM1,EG",
        "SSN1,SD",
        "STA,SD",
        "3DM,SZ",
        "3DN,FJ",
        "3E1234,PA",
        "9V1234,SG",
        "4UAB,''",
        "3D2,",
        "QABC,",
        "34AB,",
        "M,",
        "'',",
        "M?,"
    })
    void aCallSignBelongsToASeries(String callSign, String state) {
        assertThat(CallSigns.holder(callSign).map(CallSigns.Series::adminIso2)).isEqualTo(Optional.ofNullable(state));
    }

    @ParameterizedTest
    @CsvSource({"7c0000,AU", "7FFFFF,AU", "A00001,US", "000000,", "7C000,", "7C000G,"})
    void anAircraftAddressBelongsToABlock(String address, String state) {
        assertThat(AircraftAddresses.holder(address).map(AircraftAddresses.Block::iso2))
                .isEqualTo(Optional.ofNullable(state));
    }

    @Test
    void aCertificateNamesItsModels() {
        assertThat(TypeApprovals.models(1)).map(TypeApprovals.Model::model).contains("Tron 30S");
        assertThat(TypeApprovals.models(0)).isEmpty();
    }
}
