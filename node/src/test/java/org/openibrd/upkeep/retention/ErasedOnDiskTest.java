package org.openibrd.upkeep.retention;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

@Tag("slow")
class ErasedOnDiskTest {
    @Test
    void anErasedNameLeavesTheDatabasesFilesAtEveryRunningSite(@TempDir Path folder) throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            Map<Field, String> record = Samples.plb(1);
            record.put(Field.OWNER_NAME, "Quillon Zabriskie");
            north.register(record);
            Waits.eventually(() -> assertThat(holdsName(east)).isTrue());
            assertThat(holdsName(north)).isTrue();

            north.ibrd("erase", Samples.plbId(1), "--yes").ok();

            Waits.eventually(
                    () -> assertThat(holdsName(north) || holdsName(east)).isFalse());
        }
    }

    private static boolean holdsName(TestSite site) throws IOException {
        Path database = site.home.sqliteFile();
        // Closing the database's own file in this process would release SQLite's locks on it.
        Process cat = new ProcessBuilder("cat", database.toString(), database + "-wal").start();
        return new String(cat.getInputStream().readAllBytes(), ISO_8859_1)
                .toLowerCase(Locale.ROOT)
                .contains("zabriskie");
    }
}
