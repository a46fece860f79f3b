package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.replication.Exchange;
import org.openibrd.replication.Link;
import org.openibrd.replication.Remote;
import org.openibrd.replication.Responder;
import org.openibrd.replication.SyncNow;
import org.openibrd.sites.Site;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/**
 * What sync costs a site on PostgreSQL. East does not serve, so it sends only what a test has it send. A probe that
 * crosses a commit makes it read a value once more, so each count is tried until it holds.
 */
@Tag("slow")
class SyncStatementsTest {
    private static final AtomicInteger EDITS = new AtomicInteger();

    private static TestSite north;
    private static TestSite east;
    private static SoapRemote toNorth;
    private static Exchange exchange;
    private static RegistrationKey key;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        key = north.register(Samples.plb(1)).key();
        east = north.invite("east", Dialect.POSTGRESQL);
        east.stopServing();
        east.node.database.update(handle -> handle.execute("CREATE EXTENSION pg_stat_statements"));
        Site master = east.node.sites.require("north");
        toNorth = new SoapRemote(SiteKey.load(east.home), master.address(), master.pin());
        exchange = new Exchange("north", toNorth, east.node.ledger, east.node.peers, east.node.firstCopy);
    }

    @AfterAll
    static void stop() {
        toNorth.close();
        east.close();
        north.close();
    }

    @Test
    void aHeartbeatSendsNoStatementAtEitherEnd() {
        new SyncNow(exchange).run();
        Responder responder = new Responder(east.node.ledger, east.node.peers, east.node.firstCopy);
        String pin = east.node.sites.require("north").pin();

        Waits.eventually(() -> assertThat(statements(() -> {
                    assertThat(new Link(exchange, new Random(1), Runnable::run).work())
                            .isPositive();
                    assertThat(east.node.peers.master()).isEqualTo("north");
                    assertThat(east.node.sites.withPin(pin)).isPresent();
                    assertThat(east.node.peers.isPaused("north")).isFalse();
                    responder.status("north", Responder.statusOf(north.node.ledger, north.node.peers));
                }))
                .isEmpty());
    }

    @Test
    void anEditTakesFewStatementsToMakeToSendAndToStore() {
        new SyncNow(exchange).run();
        Link link = new Link(exchange, new Random(1), Runnable::run);
        Runnable edit = () -> {
            // So that the save does not wait for north.
            east.node.peers.failed("north", "No answer.", Duration.ZERO);
            edit(east);
            east.node.peers.answered("north", east.node.peers.of("north").versionVector());
            link.work();
            assertThat(north.node.ledger.versionVector()).isEqualTo(east.node.ledger.versionVector());
        };
        Waits.eventually(() -> assertThat(statements(edit)).hasSizeBetween(1, 20));

        Responder responder = new Responder(east.node.ledger, east.node.peers, east.node.firstCopy);
        Waits.eventually(() -> {
            edit(north);
            List<Change> changes =
                    north.node.ledger.lackedBy(east.node.ledger.versionVector(), 10, Responder.BATCH_SIZE);
            assertThat(statements(() -> responder.put("north", north.node.ledger.versionVector(), changes)))
                    .hasSizeBetween(1, 16);
        });
    }

    @Test
    void aWaitForChangesThatBeganWithOnlyADigestMissesNone() {
        new SyncNow(exchange).run();
        VersionVector held = east.node.ledger.versionVector();
        Duration wait = Duration.ofSeconds(1);
        assertThat(toNorth.get(held, 10, wait)).isEqualTo(new Remote.Batch(List.of(), true, held));
        assertThat(toNorth.get(held, 10, wait)).isEqualTo(new Remote.Batch(List.of(), true, held));
        assertThat(north.node.peers.of("east").versionVector()).isEqualTo(held);

        edit(north);

        assertThat(toNorth.get(held, 10, wait))
                .as("north no longer knows what the digest stands for")
                .isEqualTo(new Remote.Batch(List.of(), false, north.node.ledger.versionVector()));
        assertThat(north.node.peers.of("east").versionVector()).isEqualTo(held);
        assertThat(toNorth.get(held, 10, wait).changes()).hasSize(1);
    }

    @Test
    void whatAnotherProcessOrdersTakesEffect() {
        String pin = Guest.of(east, "west").key().pin();
        String token = east.token("rcc", Role.SAR);
        assertThat(east.node.tokens.admit(token, "::1")).isPresent();
        assertThat(east.node.peers.unpaused()).hasSize(2);

        try (TestSite other = TestSite.at(east.home.root())) {
            other.node.peers.pause("west", true);
            Waits.eventually(() -> assertThat(east.node.peers.isPaused("west")).isTrue());

            other.node.sites.remove(Author.SYSTEM, "west");
            Waits.eventually(() -> assertThat(east.node.sites.withPin(pin)).isEmpty());

            other.node.tokens.revoke(
                    TestSite.OPERATOR, other.node.tokens.of("rcc").getFirst().id());
            Waits.eventually(
                    () -> assertThat(east.node.tokens.admit(token, "::1")).isEmpty());

            String joined = Guest.of(other, "south").key().pin();
            assertThat(east.node.sites.withPin(joined))
                    .as("a new member, at once")
                    .isPresent();
            other.node.sites.remove(Author.SYSTEM, "south");
        }
        east.node.database.commits().refresh();
    }

    private static void edit(TestSite site) {
        site.node.registry.edit(
                TestSite.OPERATOR,
                key,
                Map.of(Field.ADDITIONAL_DATA, "edit " + EDITS.incrementAndGet()),
                new Precondition.Any());
    }

    /** Each statement as often as it was sent, without COMMIT, probes, logs and new connections. */
    private static List<String> statements(Runnable work) {
        String database = "(SELECT oid FROM pg_database WHERE datname = current_database())";
        east.node.journal.flush();
        east.node.database.read(handle -> handle.execute("SELECT pg_stat_statements_reset(0, " + database + ", 0)"));
        work.run();
        return east.node.database.read(handle -> handle.select(
                        "SELECT query FROM pg_stat_statements, generate_series(1, calls) WHERE dbid = " + database
                                + " AND query !~ '^SELECT topic, stamp|^\\s*SET |^COMMIT|pg_stat_statements'")
                .mapTo(String.class)
                .list());
    }
}
