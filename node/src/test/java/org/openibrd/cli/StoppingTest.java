package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.testing.TestSite;

@Tag("slow")
class StoppingTest {
    @Test
    void whatASiteSaysAsItStopsReachesItsLog(@TempDir Path folder) throws IOException, InterruptedException {
        TestSite site = TestSite.found(folder, "north", Dialect.SQLITE);
        site.close();
        try (SiteProcess process = new SiteProcess(site.home, Map.of()).awaitHealth()) {
            ProcessHandle running = ProcessHandle.of(process.pid()).orElseThrow();
            running.destroy();
            running.onExit().join();
        }

        assertThat(Files.readString(site.home.logs().resolve("ibrd-0.log")))
                .containsSubsequence("INFO Site north is stopping\n", "INFO Site north has stopped\n");
    }
}
