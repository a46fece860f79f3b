package org.openibrd.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Role;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.testing.Databases;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.RefusedException;

/** No call to the database waits for ever, and slow ones do not hold up a look-up. */
class TimeoutsTest {
    private static final Duration SHORT = Duration.ofMillis(400);
    private static final Duration LONG = Duration.ofMinutes(2);
    private static final String ENDLESS =
            "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT 1 FROM n) SELECT count(*) FROM n";

    @TempDir
    Path folder;

    @Test
    void aFrozenPostgreSqlEndsTheCallsInHandAndGives503UntilItThaws() throws Exception {
        try (Databases.OwnServer postgres = new Databases.OwnServer(folder.resolve("postgres"));
                TestSite site = TestSite.found(folder, "north", Dialect.SQLITE, Map.of(Settings.DB_URL, postgres.url()))
                        .serve()) {
            String path = "/api/v1/beacons/" + site.register(Samples.plb(1)).hexId();
            Http desk = Http.api(site, "rcc", Role.SAR);
            CountDownLatch begun = new CountDownLatch(1);
            CompletableFuture<Void> report = inBackground(() -> site.node.database.read(handle -> {
                begun.countDown();
                return handle.execute("SELECT pg_sleep(500)");
            }));
            begun.await();
            postgres.signal("STOP");
            try {
                assertThat(desk.get(path).expect(503).body()).contains("database cannot be reached");
                assertThat(report).failsWithin(LONG).withThrowableThat().withMessageContaining("cannot be reached");
                assertThat(desk.get("/health").expect(503).body()).contains("database cannot be reached");
                assertThatThrownBy(() -> site.register(Samples.plb(2))).hasRootCauseMessage("The database is down");
            } finally {
                postgres.signal("CONT");
            }
            Waits.eventually(() -> desk.get(path).expect(200));
            Waits.eventually(() -> site.register(Samples.plb(2)));
        }
    }

    @Test
    void aStalledTransactionIsEndedAndTheWriterBehindItGoesOn() throws Exception {
        try (Database database = open(Dialect.POSTGRESQL, new Timeouts(LONG, LONG, LONG, LONG, LONG, SHORT))) {
            CompletableFuture<Void> resume = new CompletableFuture<>();
            CompletableFuture<Void> stalled = stall(database, resume);

            database.update(writing(database, "second"));

            resume.complete(null);
            assertThat(stalled).failsWithin(LONG).withThrowableThat().withCauseInstanceOf(RefusedException.class);
            assertThat(names(database)).containsExactly("second");
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void aWriterThatWaitsTooLongIsRefusedAndTheSiteKnows(Dialect dialect) throws Exception {
        try (Database database = open(dialect, new Timeouts(LONG, LONG, LONG, LONG, Duration.ofSeconds(1), LONG))) {
            CompletableFuture<Void> resume = new CompletableFuture<>();
            CompletableFuture<Void> stalled = stall(database, resume);
            assertThat(database.writesAreBlocked()).isFalse();

            assertThatThrownBy(() -> database.update(writing(database, "second")))
                    .hasMessageContaining("busy, so nothing was stored");

            assertThat(database.writesAreBlocked()).isTrue();
            resume.complete(null);
            stalled.join();
            assertThat(names(database)).containsExactly("stalled");
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void anEndlessSearchIsStopped(Dialect dialect) {
        try (Database database = open(dialect, new Timeouts(LONG, LONG, SHORT, LONG, LONG, LONG))) {
            assertThatThrownBy(() -> database.search(handle -> number(handle, ENDLESS)))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("took too long");
            assertThat(database.<Integer>search(handle -> number(handle, "SELECT 7")))
                    .isEqualTo(7);
        }
    }

    @Test
    void lookUpsAreAnsweredWhileSearchesHoldAllTheirConnections() throws Exception {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            String id = site.register(Samples.plb(1)).hexId().toString();
            Http desk = Http.as(site, "rcc", Role.SAR);
            CompletableFuture<Void> finish = new CompletableFuture<>();
            CountDownLatch full = new CountDownLatch(4);
            List<CompletableFuture<Void>> searches = IntStream.range(0, 12)
                    .mapToObj(i -> inBackground(() -> site.node.database.search(handle -> {
                        full.countDown();
                        return finish.join();
                    })))
                    .toList();
            full.await();

            assertThat(desk.follow(desk.get("/beacons/" + id)).expect(200).text())
                    .contains("Ben Marsh");
            assertThat(names(site.node.database)).isEmpty();

            finish.complete(null);
            searches.forEach(CompletableFuture::join);
        }
    }

    @Test
    void aJobKeepsItsLockThroughALongStep() throws Exception {
        Duration stall = Duration.ofMillis(900);
        try (Database database = open(Dialect.POSTGRESQL, new Timeouts(LONG, LONG, LONG, LONG, LONG, stall))) {
            JobLock first = database.lock("backup");
            JobLock second = database.lock("backup");
            Waits.eventually(() -> assertThat(first.hold()).isTrue());
            Thread.sleep(stall.multipliedBy(5).dividedBy(2));
            assertThat(second.hold()).isFalse();
            first.release();
            second.release();
        }
    }

    private Database open(Dialect dialect, Timeouts timeouts) {
        return Database.open(
                Config.parse(new Home(folder), "db.url = " + Databases.newUrl(dialect), Map.of()), timeouts);
    }

    /** Returns once a transaction has written, and holds its lock until told to resume. */
    private static CompletableFuture<Void> stall(Database database, CompletableFuture<Void> resume)
            throws InterruptedException {
        CountDownLatch locked = new CountDownLatch(1);
        CompletableFuture<Void> stalled = inBackground(() -> database.update(handle -> {
            try {
                writing(database, "stalled").accept(handle);
            } finally {
                locked.countDown();
            }
            resume.join();
        }));
        locked.await();
        return stalled;
    }

    private static Consumer<Handle> writing(Database database, String name) {
        return handle -> {
            database.advisoryLock(handle, "ledger");
            handle.execute("INSERT INTO site_state (name, value) VALUES (?, 'a test')", name);
        };
    }

    private static List<String> names(Database database) {
        return database.read(handle -> handle.select("SELECT name FROM site_state WHERE value = 'a test'")
                .mapTo(String.class)
                .list());
    }

    private static int number(Handle handle, String sql) {
        return handle.select(sql).mapTo(int.class).one();
    }

    private static CompletableFuture<Void> inBackground(Runnable work) {
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }
}
