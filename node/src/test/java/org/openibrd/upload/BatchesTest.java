package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.UploadModule;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.file.CodePages;
import org.openibrd.upload.file.UploadFile;

class BatchesTest {
    @Test
    void aCrowdedSiteStoresEveryRecordInSmallerTransactions(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("fleet.csv"),
                Sheets.csv(
                        IntStream.rangeClosed(1, 1_000).mapToObj(Samples::plb).toList()));
        UploadListener crowded = new UploadListener() {
            @Override
            public void decided(Outcome outcome) {}

            @Override
            public boolean isSiteCrowded() {
                return true;
            }
        };
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE);
                UploadFile upload = UploadFile.open(file, folder, CodePages.named(""))) {
            AtomicInteger commits = new AtomicInteger();
            site.node.ledger.commits().onCommit(Registrations.TYPE, commits::incrementAndGet);

            Tally tally = new UploadModule(site.node)
                    .uploads.run(
                            TestSite.OPERATOR, upload, Uploads.Options.USUAL, UploadListener.all(List.of(crowded)));

            assertThat(tally.created()).isEqualTo(1_000);
            // The first has 500 records, and the others 125.
            assertThat(commits.get()).isGreaterThanOrEqualTo(5);
        }
    }
}
