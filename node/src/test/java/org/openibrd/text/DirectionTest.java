package org.openibrd.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DirectionTest {
    @Test
    void noInvisibleCharacterBecomesADigitOrALetterInAscii() {
        IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(c -> Character.getType(c) == Character.FORMAT && (c < 0x600 || c > 0x900))
                .filter(c -> c < 0x10000 || c >= 0xE0000)
                .forEach(c -> assertThat(Fold.compact(Direction.natural("555" + Character.toString(c) + "0100")))
                        .as("U+%04X", c)
                        .isEqualTo("5550100"));
    }

    @Test
    void aLetterLosesTheControlsOfItsValuesButNotOfItsTemplate() {
        String mark = Character.toString(0x200F);
        String letter = Template.text(mark + "{{name}}: {{phone}}")
                .render(Map.of("name", "Ann" + Character.toString(0x202E), "phone", "020 7946 0000"));
        assertThat(letter).isEqualTo(mark + "Ann: 020 7946 0000");
    }

    @Test
    void realNamesStayAsTheyAre() {
        String persian = "علی" + Character.toString(0x200C) + "رضا";
        for (String name : new String[] {"محمد الأحمد", "דָּוִד לוי", persian, "Hélène Noël"}) {
            assertThat(Direction.natural(name)).isEqualTo(name);
        }
    }
}
