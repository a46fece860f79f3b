package org.openibrd.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.anyascii.AnyAscii;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FoldTest {
    @Test
    void rememberedLettersGiveWhatTheLibraryGives() {
        IntStream.concat(IntStream.range(0, 0x3100), IntStream.of(0xD800, 0xDC00, 0x1D400, 0x20000))
                .mapToObj(letter -> "é" + Character.toString(letter) + "a" + Character.toString(letter) + "Щ")
                .forEach(text -> assertThat(Fold.ascii(text)).isEqualTo(AnyAscii.transliterate(text)));
    }
}
