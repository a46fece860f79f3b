package org.openibrd.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.testing.Databases;
import org.openibrd.testing.MemoryDisk;
import org.openibrd.testing.Waits;

/** What a process keeps in memory follows the commits of every process. Two {@code Database}s stand for two processes. */
class CommitsTest {
    private static final Duration HOUR = Duration.ofHours(1);

    /** With these PostgreSQL is not probed during a test, so only a notification can tell of a commit. */
    private static final Timeouts NO_PROBES = new Timeouts(HOUR, HOUR, HOUR, HOUR, HOUR, HOUR);

    @TempDir
    Path folder;

    private final AtomicInteger readings = new AtomicInteger();

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void aValueIsReadAgainOnlyAfterACommitOnItsTopic(Dialect dialect) {
        Config config = config(dialect);
        try (Database one = Database.open(config, NO_PROBES);
                Database other = Database.open(config, NO_PROBES)) {
            Cached<String> colour = colour(one);
            assertThat(colour.get()).isEmpty();

            one.update(handle -> paint(handle, "red"));
            assertThat(colour.get()).isEqualTo("red");

            other.update(handle -> paint(handle, "green"));
            Waits.eventually(() -> assertThat(colour.get()).isEqualTo("green"));

            int before = readings.get();
            other.update(handle -> Commits.note(handle, "shape"));
            one.commits().refresh();
            assertThat(colour.get()).isEqualTo("green");
            assertThat(readings).hasValue(before);

            other.update(handle -> Commits.note(handle, Commits.EVERYTHING));
            one.commits().refresh();
            colour.get();
            assertThat(readings).hasValue(before + 1);
        }
    }

    @Test
    void whatIsRolledBackNeverShows() {
        // Its one connection reads what a transaction has not yet committed, which is the worst case.
        try (MemoryDisk disk = new MemoryDisk()) {
            Cached<String> colour = colour(disk.database);
            AtomicInteger told = new AtomicInteger();
            disk.database.commits().onCommit("colour", told::incrementAndGet);

            assertThatThrownBy(() -> disk.database.update(handle -> {
                        paint(handle, "red");
                        colour.get();
                        throw new IllegalStateException("No");
                    }))
                    .hasMessage("No");

            assertThat(colour.get()).isEmpty();
            assertThat(told).hasValue(0);
        }
    }

    @Test
    void stampsThatWereSlowToArriveDoNotHideALaterCommit() {
        try (Database database = Database.open(config(Dialect.SQLITE))) {
            CommitStamps stamps = new CommitStamps(database);
            Commits other = new Commits(stamps, HOUR);
            long before = other.count("colour");
            Map<String, Long> slow = stamps.read();
            database.update(handle -> paint(handle, "red"));

            other.learn(slow, System.nanoTime() - HOUR.toNanos());

            assertThat(other.count("colour")).isNotEqualTo(before);
        }
    }

    @Test
    void aCommitWhoseNotificationIsDroppedIsFoundAllTheSame() {
        try (Database database = Database.open(config(Dialect.POSTGRESQL))) {
            Cached<String> colour = colour(database);
            assertThat(colour.get()).isEmpty();

            database.read(handle -> handle.execute("""
                    WITH painted AS (INSERT INTO site_state VALUES ('colour', 'red'))
                    INSERT INTO last_commit VALUES ('colour', 7)"""));

            Waits.eventually(() -> assertThat(colour.get()).isEqualTo("red"));
        }
    }

    @Test
    void aLostListeningConnectionRenewsEverythingAndIsReplaced() {
        Config config = config(Dialect.POSTGRESQL);
        try (Database database = Database.open(config, NO_PROBES)) {
            Cached<String> colour = colour(database);
            Waits.eventually(() -> {
                colour.get();
                // As after a failover, the value differs and no stamp says so.
                database.read(handle ->
                        handle.execute("INSERT INTO site_state VALUES ('colour', 'red') ON CONFLICT DO NOTHING"));
                database.read(handle -> handle.execute("""
                        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                        WHERE datname = current_database() AND application_name = 'ibrd watch'"""));
                assertThat(colour.get()).isEqualTo("red");
            });

            try (Database other = Database.open(config, NO_PROBES)) {
                other.update(handle -> paint(handle, "green"));
            }
            Waits.eventually(() -> assertThat(colour.get()).isEqualTo("green"));
        }
    }

    private Config config(Dialect dialect) {
        return Config.parse(new Home(folder), "db.url = " + Databases.newUrl(dialect), Map.of());
    }

    private Cached<String> colour(Database database) {
        return new Cached<>(
                database.commits(),
                () -> {
                    readings.incrementAndGet();
                    return database.read(handle -> SiteState.get(handle, "colour"))
                            .orElse("");
                },
                "colour");
    }

    private static void paint(Handle transaction, String colour) {
        SiteState.put(transaction, "colour", colour);
        Commits.note(transaction, "colour");
    }
}
