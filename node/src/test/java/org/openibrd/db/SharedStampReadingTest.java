package org.openibrd.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.testing.Waits;

/** Callers that find the stamps too old while a slow reading of them is under way. Another process has changed a colour. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedStampReadingTest {
    private static final Duration HOUR = Duration.ofHours(1);

    private final AtomicInteger readings = new AtomicInteger();
    private final CompletableFuture<Boolean> firstSucceeds = new CompletableFuture<>();
    private final CommitStamps stamps = new CommitStamps(Database.over(Jdbi.create(this::connect)));
    private String url;

    @BeforeEach
    void storeAStamp(@TempDir Path folder) {
        url = "jdbc:sqlite:" + folder.resolve("stamps.db");
        Jdbi.create(url)
                .useHandle(
                        handle -> handle.execute("CREATE TABLE last_commit AS SELECT 'colour' AS topic, 7 AS stamp"));
    }

    @AfterEach
    void endTheFirstReading() {
        firstSucceeds.complete(false);
    }

    @Test
    void aCrowdSharesOneReading() throws Exception {
        Commits commits = new Commits(stamps, HOUR);
        FutureTask<Long> first = waitingForCount(commits);
        List<FutureTask<Long>> crowd =
                Stream.generate(() -> waitingForCount(commits)).limit(5).toList();

        firstSucceeds.complete(true);

        assertThat(first.get()).isPositive();
        for (FutureTask<Long> caller : crowd) {
            assertThat(caller.get()).isEqualTo(first.get());
        }
        assertThat(readings).hasValue(1);
    }

    @Test
    void aReadingThatIsTooOldIsNotWaitedFor() {
        Commits commits = new Commits(stamps, Duration.ZERO);
        FutureTask<Long> first = waitingForCount(commits);

        assertThat(commits.count("colour")).isPositive();
        assertThat(first).isNotDone();
    }

    @Test
    void aFailedReadingFailsOnlyTheCallerThatMadeIt() throws Exception {
        Commits commits = new Commits(stamps, HOUR);
        FutureTask<Long> first = waitingForCount(commits);
        FutureTask<Long> second = waitingForCount(commits);

        firstSucceeds.complete(false);

        assertThatThrownBy(first::get).hasRootCauseMessage("No connection");
        assertThat(second.get()).isPositive();
    }

    @Test
    void aListenerMayAskForACount() {
        Commits commits = new Commits(stamps, HOUR);
        commits.onCommit("colour", () -> {
            commits.distrust();
            commits.count("shape");
        });
        firstSucceeds.complete(true);

        assertThat(commits.count("colour")).isPositive();
        assertThat(readings).hasValue(2);
    }

    private FutureTask<Long> waitingForCount(Commits commits) {
        FutureTask<Long> count = new FutureTask<>(() -> commits.count("colour"));
        Thread caller = Thread.ofPlatform().daemon().start(count);
        Waits.eventually(() -> assertThat(caller.getState()).isEqualTo(Thread.State.WAITING));
        return count;
    }

    private Connection connect() throws SQLException {
        if (readings.incrementAndGet() == 1 && !firstSucceeds.join()) {
            throw new SQLException("No connection");
        }
        return DriverManager.getConnection(url);
    }
}
