package org.openibrd.upload.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1_000, 10_001})
    void everyItemComesInOrderAndThenTheFailure(int count) {
        List<String> items =
                IntStream.range(0, count).mapToObj(Integer::toString).toList();
        List<String> seen = new ArrayList<>();
        ReadAhead.Parser<String> parser = out -> {
            items.forEach(out);
            throw new IOException("cut short");
        };
        assertThatThrownBy(() -> ReadAhead.run(parser, String::length, seen::add))
                .isInstanceOf(IOException.class)
                .hasMessage("cut short");
        assertThat(seen).isEqualTo(items);
    }

    @Test
    void aCallerThatFailsEndsTheParser() {
        AtomicBoolean ended = new AtomicBoolean();
        ReadAhead.Parser<String> endless = out -> {
            try {
                Stream.generate(() -> "x").forEach(out);
            } finally {
                ended.set(true);
            }
        };
        assertThatThrownBy(() -> ReadAhead.run(endless, String::length, item -> {
                    throw new IllegalStateException("enough");
                }))
                .hasMessage("enough");
        assertThat(ended).isTrue();
    }
}
