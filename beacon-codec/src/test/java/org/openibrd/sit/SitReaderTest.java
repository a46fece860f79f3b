package org.openibrd.sit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SitReaderTest {
    private static final String MESSAGE =
            SitWriter.narrative(new SitHeader(1, "2320", Instant.EPOCH, "2270"), "Good evening");

    /** The text is longer than one filling. Each message has an error, whose index must move too. */
    @Test
    void readsAsTheParserDoesAndNoFurtherAheadThanItMust() throws IOException {
        String gap = "x".repeat(SitParser.MAX_LENGTH * 2 / 3 - MESSAGE.length()) + "\n";
        String text = (gap + MESSAGE.replace("2320", "23X0")).repeat(4);
        try (StringReader source = new StringReader(text)) {
            SitReader reader = new SitReader(source, Descriptors.builtIn());
            List<SitMessage> messages = new ArrayList<>(List.of(reader.next().orElseThrow()));
            source.mark(1);
            assertThat(source.read()).isNotNegative();
            source.reset();
            for (Optional<SitMessage> next = reader.next(); next.isPresent(); next = reader.next()) {
                messages.add(next.get());
            }
            assertThat(messages).hasSize(4).isEqualTo(SitParser.parseAll(text));
        }
    }
}
