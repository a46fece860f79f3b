package org.openibrd.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;

class RecordsReadTest {
    private static final Instant NOON = Instant.parse("2031-05-17T12:00:00Z");

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void theSumsAreThoseOfTheQueryLogHoweverLateItsLinesCome(Dialect dialect) throws IOException {
        try (Database database =
                Database.open(Config.parse(new Home(folder), "db.url = " + Databases.newUrl(dialect), Map.of()))) {
            database.update(handle -> Journal.insert(
                    handle,
                    List.of(query("ann", 0, 1), query("ben", 1, 50), query("ann", 59, 2), query("ann", 3_600, 4))));
            Entry sync = new Entry(NOON, Entry.Kind.SOAP, "south", "", "getObjects", "", 900, Duration.ZERO);
            database.update(handle -> Journal.insert(
                    handle, List.of(query("ann", 30, 8), query("ann", -1, 16), query("cy", 90, 0), sync)));
            assertSums(new LogCounts(database));

            try (InputStream migration = getClass().getResourceAsStream("/db/common/V350__records_read.sql")) {
                String script = new String(migration.readAllBytes(), StandardCharsets.UTF_8);
                database.update(handle -> {
                    handle.execute("DELETE FROM records_read");
                    handle.execute(script.substring(script.indexOf("INSERT")));
                });
            }
            assertSums(new LogCounts(database));
        }
    }

    private static void assertSums(LogCounts logs) {
        Instant one = NOON.plusSeconds(3_600);
        assertThat(logs.readers(NOON.plusSeconds(20), one.plusSeconds(20), 15))
                .isEqualTo(Map.of("ann", 15L, "ben", 50L));
        assertThat(logs.readers(NOON, one.minusSeconds(1), 15)).isEqualTo(Map.of("ben", 50L));
        assertThat(logs.busiestHours(NOON, one)).isEqualTo(Map.of("ann", 11L, "ben", 50L, "cy", 0L));
        assertThat(logs.busiestHours(NOON.minusSeconds(3_600), one)).containsEntry("ann", 16L);
    }

    private static Entry query(String who, int second, int records) {
        return new Entry(NOON.plusSeconds(second), Entry.Kind.QUERY, who, "", "search", "", records, Duration.ZERO);
    }
}
