package org.openibrd.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.Protocol;
import org.openibrd.registry.Field;
import org.openibrd.registry.Validation;
import org.openibrd.testing.Ibrd;

class SampleRegistrationsTest {
    private static final List<Map<Field, String>> RECORDS =
            SampleRegistrations.stream(10_000, 7).toList();

    @Test
    void eachPassesWithoutAWarningAndHasItsOwnId() {
        assertThat(RECORDS)
                .allSatisfy(record -> assertThat(
                                Validation.of(record, Validation.Mode.USUAL).problems())
                        .isEmpty());
        assertThat(RECORDS.stream()
                        .map(record -> record.get(Field.HEX_ID).substring(0, 15))
                        .distinct()
                        .count())
                .isEqualTo(10_000);
    }

    @Test
    void everyProtocolThatCanBeRegisteredAppears() {
        Set<Protocol> seen = RECORDS.stream()
                .map(record ->
                        Beacon.decode(record.get(Field.HEX_ID)).protocol().orElseThrow())
                .collect(Collectors.toSet());
        assertThat(EnumSet.complementOf(EnumSet.copyOf(seen)))
                .allMatch(protocol -> protocol.name().matches(".*(SPARE|TEST|SYSTEM|SECURITY|ORBITOGRAPHY).*"));
    }

    @Test
    void namesAreVaried() {
        List<String> names =
                RECORDS.stream().map(record -> record.get(Field.OWNER_NAME)).toList();
        assertThat(names.stream().filter(name -> name.contains("Smith")).count())
                .isBetween(70L, 130L);
        assertThat(Set.copyOf(names).size()).isGreaterThan(9_000);
        assertThat(names).anyMatch(name -> name.contains("é")).anyMatch(name -> name.contains("ов"));
    }

    @Test
    void aSeedDecidesTheFile() {
        String file = Ibrd.run("generate", 50, "--seed", 3).ok();
        assertThat(file).isEqualTo(Ibrd.run("generate", 50, "--seed", 3).ok()).doesNotContain("Password");
        assertThat(file).isNotEqualTo(Ibrd.run("generate", 50, "--seed", 4).ok());
    }

    @Test
    void moreThanOneUploadTakesIsRefused() {
        Ibrd.Result result = Ibrd.run("generate", 5_000_001);
        assertThat(result.err()).contains("5,000,000");
        assertThat(result.out()).isEmpty();
    }
}
