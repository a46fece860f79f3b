package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openibrd.upload.Tally;

class UploadBarTest {
    @Test
    void itShowsHowFarTheUploadHasComeAndWipesItself() {
        StringWriter terminal = new StringWriter();
        try (UploadBar bar = new UploadBar(new PrintWriter(terminal), new PrintWriter(new StringWriter()))) {
            bar.checked(3_000, List.of());
            bar.advanced(new Tally(998, 0, 0, 0, 2));
        }
        assertThat(terminal.toString())
                .isEqualTo("\r[##########--------------------] 1,000 of 3,000, 2 refused\u001B[K\r\u001B[K");
    }
}
