package org.openibrd.soap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Base64ElementTest {
    @Test
    void contentOfAnyLengthIsCutOut() {
        Random random = new Random(1);
        for (int length = 0; length < 2_000; length++) {
            byte[] content = new byte[length];
            random.nextBytes(content);
            String text = Base64.getEncoder().encodeToString(content);

            Base64Element element =
                    cut("<a é=\"1\"><n:chunk>" + text + "</n:chunk></a>").orElseThrow();

            assertThat(element.content()).isEqualTo(content);
            assertThat(new String(element.rest(), UTF_8)).isEqualTo("<a é=\"1\"><n:chunk></n:chunk></a>");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<a><chunk/></a>",
                "<a><bigchunk>AAAA</bigchunk></a>",
                "<a><chunk xmlns=\"urn:x\">AAAA</chunk></a>",
                "<a><chunk>AAAA\r\nAAAA</chunk></a>",
                "<a><chunk>AAAA<![CDATA[AAAA]]></chunk></a>",
                "<a><chunk>AAA&#65;</chunk></a>",
                "<a><chunk>AAAA"
            })
    void anyOtherSpellingIsLeftToTheParser(String message) {
        assertThat(cut(message)).isEmpty();
    }

    private static Optional<Base64Element> cut(String message) {
        return Base64Element.cutFrom(message.getBytes(UTF_8), "chunk");
    }
}
