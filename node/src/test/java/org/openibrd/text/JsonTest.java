package org.openibrd.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @Test
    void theBytesAreThoseOfTheText() {
        // Long enough that some characters lie across the end of a buffer.
        Map<String, String> value = Map.of("𠮷", "Étoile \"𠮷田\" 🚤\n".repeat(2_000));

        assertThat(Json.bytes(value)).isEqualTo(Json.write(value).getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\uD83D", "\uD83Da", "\uDEA4a", "\uD83D\uD83D\uDEA4"})
    void halfACharacterThatACallerSentCanBeQuotedBack(String broken) throws IOException {
        assertThat(Json.MAPPER
                        .readTree(Json.bytes(Map.of("detail", broken)))
                        .get("detail")
                        .asText())
                .isEqualTo(broken);
    }
}
