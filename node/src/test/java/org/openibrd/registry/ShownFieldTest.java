package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShownFieldTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            020 7946 0000 (evenings)  | tel:02079460000
            +8816 0000 0000           | tel:+881600000000
            +44 (0)20 7946 0000       | tel:+442079460000
            (202) 555-0100 ext. 12    | tel:2025550100
            020 7946 0000 (24h)       | tel:02079460000
            Office: 020 7946 0000     | tel:02079460000
            020 7946 0000 24h         | ''
            555 0100 / 555 0101       | ''
            1-800-555-BOAT            | ''
            """)
    void dialsOnlyWhatIsPlainlyOneNumber(String typed, String link) {
        assertThat(ShownField.dial(typed)).isEqualTo(link);
    }
}
