package org.openibrd.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MisspellingTest {
    @ParameterizedTest
    @CsvSource({"bohm, boehm", "berg, borg", "berg, beng", "hall, hull", "smth, smith", "jonn, jon"})
    void aWordOfFourLettersMayBeWrongInTheMiddle(String typed, String stored) {
        assertThat(Misspelling.withOneMistake(typed)).contains(stored);
    }

    @ParameterizedTest
    @ValueSource(strings = {"smith", "hansen", "jackson", "estrella", "whitfield", "papadopoulos"})
    void theIndexIsAskedForEveryWordThatIsOneMistakeAway(String stored) {
        for (String slip : slips(stored)) {
            assertThat(Misspelling.withOneMistake(slip))
                    .as(slip)
                    .contains(stored)
                    .allMatch(word -> Misspelling.within(1, slip, word));
            assertThat(Misspelling.of(slip).mistakes(List.of("ann", stored)))
                    .as(slip)
                    .isLessThanOrEqualTo(1);
        }
    }

    /** At each place, a letter missing, wrong and extra, and two swapped. */
    static List<String> slips(String stored) {
        List<String> slips = new ArrayList<>();
        for (int i = 0; i < stored.length(); i++) {
            String before = stored.substring(0, i);
            String after = stored.substring(i + 1);
            slips.addAll(List.of(before + after, before + "q" + after, before + "q" + stored.substring(i)));
            if (!after.isEmpty()) {
                slips.add(before + after.charAt(0) + stored.charAt(i) + after.substring(1));
            }
        }
        return slips;
    }
}
