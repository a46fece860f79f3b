package org.openibrd.upload.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.openibrd.text.Language;
import org.openibrd.upload.Tally;
import org.openibrd.upload.Uploads;

class JobMessagesTest {
    private static final String LEFT =
            " Any records that it stored are complete, and the rest are untouched. Send the file again to complete it.";

    @Test
    void aStoredMessageIsTranslated() {
        assertThat(spanish("It was cancelled by a.ruiz." + LEFT)).startsWith("a.ruiz canceló la carga. Los registros");
        assertThat(spanish("The site stopped in the middle of this upload." + LEFT))
                .startsWith("El sitio se detuvo");
        assertThat(spanish("The file is empty.")).isEmpty();
    }

    private static String spanish(String message) {
        UploadJob.Order order = new UploadJob.Order("week.csv", "", Uploads.Options.USUAL);
        UploadJob job = new UploadJob(
                "1",
                "chile",
                "",
                order,
                UploadJob.Stage.CANCELLED,
                Instant.EPOCH,
                Instant.EPOCH,
                0,
                Tally.NONE,
                message);
        return JobMessages.of(job).map(phrase -> phrase.in(Language.ES)).orElse("");
    }
}
