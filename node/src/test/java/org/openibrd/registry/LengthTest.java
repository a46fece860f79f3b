package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.text.Language;

class LengthTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            12.5               | 12.5
            012                | 12
            100                | 100
            12,50m             | 12.5 m
            12,500 Mts.        | 12.5 m
            11.582400000000002 | 11.58
            12 метров          | 12 m
            9 mètres           | 9 m
            38 FT              | 38 ft
            38 pies            | 38 ft
            38'                | 38 ft
            38' 6"             | 38.5 ft
            38 ft 4 in         | 38.33 ft
            """)
    void isStoredInOneFormWhichReadsAsItself(String typed, String stored) {
        assertThat(FieldRules.tidy(Field.LENGTH, typed)).isEqualTo(stored);
        assertThat(FieldRules.tidy(Field.LENGTH, stored)).isEqualTo(stored);
        assertThat(FieldRules.check(Field.LENGTH, stored)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"12 cm", "12 nm", "-4", "2000.5 m", "1,200", "1.200 m", "10-12 m", "long", "1E+99"})
    void isNeverGuessed(String typed) {
        assertThat(FieldRules.check(Field.LENGTH, FieldRules.tidy(Field.LENGTH, typed))
                        .orElseThrow()
                        .message(Language.EN))
                .contains("12.5 m or 38 ft");
    }

    @Test
    void isShownWithItsUnitOrAsHavingNone() {
        assertThat(FieldType.LENGTH.show("12.5 m", Language.RU)).isEqualTo("12,5 м");
        assertThat(FieldType.LENGTH.show("38 ft", Language.EN)).isEqualTo("38 ft");
        assertThat(FieldType.LENGTH.show("38", Language.EN)).isEqualTo("38 (unit not given)");
    }

    @Test
    void aUnitStatedBesideItYieldsToItsOwn() {
        assertThat(Length.withUnit("12,5", Length.Unit.METRES)).isEqualTo("12.5 m");
        assertThat(Length.withUnit("38 ft", Length.Unit.METRES)).isEqualTo("38 ft");
        assertThat(Length.withUnit("", Length.Unit.METRES)).isEmpty();
    }
}
