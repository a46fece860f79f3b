package org.openibrd.replication;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.LogPosition;
import org.openibrd.ledger.ObjectType;
import org.openibrd.ledger.ObjectTypes;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.Timestamp;
import org.openibrd.ledger.VersionVector;
import org.openibrd.testing.TestClock;

/** Rewrites of the log are made through a second connection, as a command or another process makes them. */
class PackedLogTest {
    private static final Ref FIRST = new Ref("thing", "0");

    @TempDir
    private Path folder;

    private final TestClock clock = new TestClock();
    private final List<Database> databases = new ArrayList<>();
    private Ledger north;
    private PackedLog log;

    @BeforeEach
    void open() {
        north = ledger("north");
        log = new PackedLog(north);
    }

    @AfterEach
    void close() {
        databases.forEach(Database::close);
    }

    @Test
    void slavesShareThePartsThatTheFirstOfThemWasSent() {
        make(north, 0, 3);
        PackedLog.Part early = parts(VersionVector.NONE).getFirst();
        make(north, 3, 600);
        List<PackedLog.Part> later = parts(early.to());

        List<PackedLog.Part> all = parts(VersionVector.NONE);

        assertThat(all).extracting(PackedLog.Part::changes).containsExactly(3, 500, 97);
        assertThat(all.get(0).bytes()).isSameAs(early.bytes());
        assertThat(all.get(2).bytes()).isSameAs(later.get(1).bytes());
        assertThat(log.lackedBy(VersionVector.NONE, 502, Integer.MAX_VALUE)).containsExactly(early);
        assertThat(log.lackedBy(VersionVector.NONE, 1_000, 1)).containsExactly(early);
        assertThat(log.lackedBy(VersionVector.NONE, 2, 1).getFirst().changes()).isEqualTo(2);
    }

    @Test
    void everySiteIsSentTheHeadOfItsOwnQueueWhateverOthersWereSent() {
        Ledger south = ledger("south");
        for (int turn = 0; turn < 3; turn++) {
            make(north, 2 * turn, 2 * turn + 2);
            make(south, turn, turn + 1);
            north.receive(south.lackedBy(north.versionVector(), 10, Integer.MAX_VALUE));
        }
        Random random = new Random(1);
        for (int call = 0; call < 200; call++) {
            VersionVector held = VersionVector.of(north.versionVector().all().stream()
                    .map(last -> new LogPosition(last.origin(), random.nextLong(last.number() + 2), 1))
                    .toList());
            int limit = random.nextInt(1, 6);
            List<Change> queue = north.lackedBy(held, limit, Integer.MAX_VALUE);

            List<Change> sent = unpack(log.lackedBy(held, limit, Integer.MAX_VALUE));

            assertThat(sent).isEqualTo(queue.subList(0, Math.max(sent.size(), Math.min(1, queue.size()))));
        }
    }

    @Test
    void anErasedValueIsNeverSentAgain() {
        make(north, 0, 2);
        assertThat(everything().getFirst().writes()).isNotEmpty();

        ledger("north").update(transaction -> transaction.erase(FIRST, Author.SYSTEM));

        assertThat(everything().getFirst().writes()).isEmpty();
    }

    @Test
    void changesThatAForkHasMovedAreSentFromTheirNewPlace() {
        make(north, 0, 2);
        Change loser = everything().getLast();
        Change winner = new Change(
                loser.origin(),
                loser.number(),
                loser.previous(),
                new Timestamp(0, "north", 1),
                FIRST,
                loser.at(),
                Author.SYSTEM,
                "make",
                List.of());

        ledger("north").receive(List.of(winner));

        assertThat(everything()).contains(winner).doesNotContain(loser);
    }

    @Test
    void aRepairedChangeIsSentAsRepaired() {
        make(north, 0, 1);
        Change sound = north.history(FIRST).getFirst();
        databases.getFirst().update(handle -> handle.execute("UPDATE ledger_change SET who = 'scapegoat'"));
        assertThat(everything()).doesNotContain(sound);

        new Repairs(ledger("north"), databases.getLast()).repair(FIRST, List.of(sound));

        assertThat(everything()).containsExactly(sound);
    }

    @Test
    void partsLeaveTheMemoryAfterAMinute() {
        make(north, 0, 1);
        byte[] kept = parts(VersionVector.NONE).getFirst().bytes();
        log.dropOldParts();
        assertThat(parts(VersionVector.NONE).getFirst().bytes()).isSameAs(kept);

        clock.move(Duration.ofSeconds(61));
        log.dropOldParts();

        assertThat(parts(VersionVector.NONE).getFirst().bytes()).isNotSameAs(kept);
    }

    private List<PackedLog.Part> parts(VersionVector held) {
        return log.lackedBy(held, Responder.PACKED_BATCH, Integer.MAX_VALUE);
    }

    private List<Change> everything() {
        return unpack(parts(VersionVector.NONE));
    }

    private static List<Change> unpack(List<PackedLog.Part> parts) {
        return PackedChanges.unpack(parts.stream().map(PackedLog.Part::bytes).toList());
    }

    private static void make(Ledger ledger, int from, int to) {
        ledger.update(transaction -> IntStream.range(from, to)
                .forEach(key -> transaction.set(new Ref("thing", "" + key), Author.SYSTEM, "make", Map.of("a", "b"))));
    }

    private Ledger ledger(String site) {
        databases.add(Database.open(Config.parse(new Home(folder.resolve(site)), "", Map.of())));
        ObjectType things = ObjectType.of("thing", ObjectType.Merge.BY_GROUP, ObjectType.Erasure.ON_REQUEST);
        return new Ledger(databases.getLast(), site, clock, new Random(), new ObjectTypes(things));
    }
}
