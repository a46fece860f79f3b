package org.openibrd.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.SiteState;
import org.openibrd.testing.Databases;
import org.openibrd.testing.TestClock;

@ParameterizedClass
@EnumSource(Dialect.class)
class LedgerTest {
    private static final Ref THING = new Ref("thing", "1");
    private static final Author ANN = new Author("ann", "192.0.2.1");

    @Parameter
    Dialect dialect;

    @TempDir
    Path folder;

    private final List<Database> databases = new ArrayList<>();
    private final TestClock northClock = new TestClock();
    private final Map<String, String> projected = new ConcurrentHashMap<>();
    private volatile String poison = "poison";

    @AfterEach
    void close() {
        databases.forEach(Database::close);
    }

    @Test
    void anEditBeatsTheValueItSawThoughItsClockIsAnHourSlow() {
        Ledger north = ledger("north");
        Ledger south = ledger("south");
        set(south, "name", "first");
        swap(north, south);
        northClock.move(Duration.ofHours(-1));
        set(north, "name", "second");
        swap(north, south);

        assertThat(south.get(THING).group("name").versions())
                .extracting(Version::values)
                .containsExactly(Map.of("name", "second"));
    }

    @Test
    void editsThatDidNotSeeEachOtherMergeByGroupAndKeepTheLoser() {
        Ledger north = ledger("north");
        Ledger south = ledger("south");
        set(south, "name", "earlier");
        set(south, "colour", "red");
        northClock.move(Duration.ofMinutes(1));
        set(north, "name", "later");
        swap(north, south);

        State merged = south.get(THING);
        assertThat(merged).isEqualTo(north.get(THING));
        assertThat(merged.value("colour")).isEqualTo("red");
        assertThat(merged.group("name").versions())
                .extracting(version -> version.values().get("name"))
                .containsExactly("later", "earlier");
    }

    @Test
    void aChangeAlreadyHeldNeedsNoChangeAndOneAfterAGapWaits() {
        Ledger north = ledger("north");
        Ledger south = ledger("south");
        Stream.of("1", "2", "3").forEach(value -> set(north, "name", value));
        List<Change> changes = north.lackedBy(VersionVector.NONE, 10, 100_000);

        assertThat(south.receive(List.of(changes.get(0), changes.get(2)))).isEqualTo(new Receipt(1, 0, 0, Set.of()));
        assertThat(south.receive(changes)).isEqualTo(new Receipt(2, 1, 0, Set.of()));
        assertThat(south.versionVector()).isEqualTo(north.versionVector());
        assertThat(south.history(THING)).isEqualTo(changes);
    }

    @Test
    void aBatchIsBoundedInSizeButNeverEmpty() {
        Ledger north = ledger("north");
        Stream.of("1", "2", "3").forEach(value -> set(north, "name", value.repeat(1000)));

        assertThat(north.lackedBy(VersionVector.NONE, 10, 1)).hasSize(1);
        assertThat(north.lackedBy(VersionVector.NONE, 10, 2000)).hasSize(2);
        assertThat(north.lackedBy(north.versionVector(), 10, 2000)).isEmpty();
    }

    @Test
    void aFailedWriteStoresNothingAndLeavesNoGap() {
        Ledger north = ledger("north");
        assertThatThrownBy(() -> set(north, "name", poison)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> set(north, "name", "bell\u0007")).hasMessageContaining("control character");
        set(north, "name", "good");

        assertThat(north.history(THING)).extracting(Change::number).containsExactly(1L);
    }

    @Test
    void numbersFollowTheOrderOfCommitsAmongManyWriters() {
        Ledger north = ledger("north");
        try (ExecutorService writers = Executors.newFixedThreadPool(6)) {
            IntStream.range(0, 60).forEach(i -> writers.execute(() -> set(north, "field" + i, "x")));
        }

        assertThat(north.lackedBy(VersionVector.NONE, 100, 1_000_000).stream().map(change -> (int) change.number()))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 60).boxed().toList());
        assertThat(north.get(THING).groups()).hasSize(60);
    }

    @Test
    void aChangeThatCannotBeMergedIsQuarantinedPassedOnAndRetried() {
        Ledger north = ledger("north");
        Ledger south = ledger("south");
        set(north, "name", "awkward");
        set(north, "colour", "red");
        poison = "awkward";

        assertThat(south.receive(north.lackedBy(VersionVector.NONE, 10, 100_000))
                        .stored())
                .isEqualTo(2);
        poison = "poison";
        Quarantine quarantine = new Quarantine(south, databases.getLast());
        assertThat(quarantine.list()).extracting(Quarantine.Item::object).containsExactly(THING);
        assertThat(south.get(THING).value("colour")).isEqualTo("red");
        assertThat(south.lackedBy(VersionVector.NONE, 10, 100_000))
                .isEqualTo(north.lackedBy(VersionVector.NONE, 10, 100_000));

        quarantine.retry(THING);
        assertThat(south.get(THING)).isEqualTo(north.get(THING));
        assertThat(quarantine.list()).isEmpty();
    }

    @Test
    void erasureEmptiesTheHistoryEverywhereAndNoLateEditUndoesIt() {
        Ledger north = ledger("north");
        Ledger south = ledger("south");
        set(north, "name", "Ann");
        swap(north, south);
        north.update(transaction -> transaction.erase(THING, Author.SYSTEM));
        set(south, "name", "Ann again");
        swap(north, south);

        for (Ledger ledger : List.of(north, south)) {
            assertThat(ledger.get(THING).erased()).isTrue();
            assertThat(ledger.history(THING))
                    .hasSize(3)
                    .allMatch(change ->
                            change.writes().isEmpty() && !change.author().equals(ANN));
        }
    }

    @Test
    void anEditKeepsTheFirstValuesForTheHistoryUntilAnErasure() {
        Ledger north = ledger("north");
        set(north, "name", "first");
        Change first = north.history(THING).getFirst();
        set(north, "name", "second");
        set(north, "name", "third");

        assertThat(north.history(THING)).startsWith(first);
        assertThat(rows(north, "ledger_first_writes")).isOne();

        north.update(transaction -> transaction.erase(THING, ANN));

        assertThat(rows(north, "ledger_first_writes")).isZero();
    }

    @Test
    void versionsThatArriveLateStayReplacedHoweverManyAndLongTheirGroups() {
        Ledger north = ledger("north");
        Ledger south = ledger("south");
        Ledger west = ledger("west");
        Random random = new Random(1);
        Map<String, String> old = new HashMap<>();
        while (old.size() < 40) {
            int[] letters = random.ints(old.size() * 5L + 5, 0x4E00, 0x9FFF).toArray();
            old.put(new String(letters, 0, letters.length), "old");
        }
        north.update(transaction -> transaction.set(THING, ANN, "edit", old));
        swap(north, south);
        Map<String, String> edited = new HashMap<>(old);
        edited.replaceAll((field, value) -> "new");
        south.update(transaction -> transaction.set(THING, ANN, "edit", edited));
        List<Change> history = south.history(THING);

        west.receive(List.of(history.getLast()));
        west.receive(List.of(history.getFirst()));

        assertThat(west.get(THING)).isEqualTo(south.get(THING));
        assertThat(new Repairs(west, west.database()).digest(THING)).isEqualTo(Digests.of(THING, history));
        assertThat(rows(west, "ledger_replaced")).isBetween(2, 15);
    }

    @Test
    void aLargeBatchIsMergedAsItsChangesWereOneByOne() {
        Ledger north = ledger("north");
        Ledger south = ledger("south");
        Ref other = new Ref(THING.type(), "other");
        north.update(transaction -> {
            for (int edit = 0; edit < 600; edit++) {
                transaction.set(THING, ANN, "edit", Map.of("name", "Ann " + edit));
                transaction.set(other, ANN, "edit", Map.of("field " + edit % 7, "value " + edit));
            }
        });

        assertThat(south.receive(north.lackedBy(VersionVector.NONE, 2_000, Integer.MAX_VALUE))
                        .stored())
                .isEqualTo(1_200);

        for (Ref object : List.of(THING, other)) {
            assertThat(south.get(object)).isEqualTo(north.get(object));
            assertThat(south.history(object)).isEqualTo(north.history(object));
            assertThat(new Repairs(south, databases.getLast()).digest(object))
                    .isEqualTo(Digests.of(object, north.history(object)));
        }
    }

    @Test
    void whenANumberWasUsedTwiceBothBranchesSurviveUnderTheSameNames() {
        Ledger original = ledger("north");
        Ledger copy = ledger("north");
        set(original, "shared", "x");
        copy.receive(original.lackedBy(VersionVector.NONE, 10, 100_000));
        String origin = original.history(THING).getFirst().origin();
        databases.getLast().update(handle -> SiteState.put(handle, "origin", origin));
        Stream.of("a", "b").forEach(field -> set(original, field, "x"));
        Stream.of("c", "d", "e").forEach(field -> set(copy, field, "x"));

        Change first = original.change(origin, 2).orElseThrow();
        original.receive(List.of(copy.change(origin, 2).orElseThrow()));
        copy.receive(List.of(first));
        swap(original, copy);
        set(original, "f", "x");
        set(copy, "g", "x");
        swap(original, copy);

        assertThat(copy.versionVector()).isEqualTo(original.versionVector());
        assertThat(copy.versionVector().ahead(VersionVector.NONE)).isEqualTo(8);
        assertThat(copy.get(THING)).isEqualTo(original.get(THING));
        assertThat(copy.get(THING).groups()).containsOnlyKeys("shared", "a", "b", "c", "d", "e", "f", "g");
    }

    @Test
    void aDraftIsLoggedInOrderAndGivesWhatItsChangesGiveElsewhere() {
        Ledger north = ledger("north");
        Draft draft = north.draft(THING.type(), List.of(THING.key()));
        draft.set(THING, ANN, "edit", Map.of("name", "first"));
        draft.set(THING, ANN, "edit", Map.of("name", "second"));
        Draft.Ready ready = draft.finish();
        north.update(transaction -> transaction.set(new Ref("thing", "2"), ANN, "edit", Map.of("name", "between")));
        assertThat(north.get(THING).exists()).isFalse();

        north.update(transaction -> assertThat(transaction.adopt(ready)).isTrue());

        assertThat(projected).containsEntry("1", "second");
        assertThat(north.history(THING)).extracting(Change::number).containsExactly(2L, 3L);
        Ledger south = ledger("south");
        swap(north, south);
        assertThat(south.get(THING)).isEqualTo(north.get(THING));
    }

    @Test
    void anObjectThatADraftMakesIsWholeInItsTransactionAndInTheLog() {
        Ledger north = ledger("north");
        Draft draft = north.draft(THING.type(), List.of(THING.key()));
        State drafted = draft.set(THING, ANN, "make", Map.of("name", "first", "colour", "red"));
        Draft.Ready ready = draft.finish();

        north.update(transaction -> {
            assertThat(transaction.adopt(ready)).isTrue();
            assertThat(transaction.get(THING)).isEqualTo(drafted);
            assertThat(projected).containsEntry("1", "first");
            transaction.set(THING, ANN, "edit", Map.of("name", "second"));
        });

        assertThat(State.of(THING, north.history(THING).subList(0, 1))).isEqualTo(drafted);
        assertThat(State.of(THING, north.history(THING))).isEqualTo(north.get(THING));
    }

    @Test
    void aDraftIsRefusedOnceItsObjectsHaveBeenMadeChangedOrErased() {
        Ledger north = ledger("north");
        List<Runnable> meanwhile = List.of(
                () -> set(north, "name", "made"),
                () -> set(north, "colour", "changed"),
                () -> north.update(transaction -> transaction.erase(THING, ANN)));
        for (Runnable other : meanwhile) {
            Draft draft = north.draft(THING.type(), List.of(THING.key()));
            draft.set(THING, ANN, "edit", Map.of("name", "drafted"));
            other.run();
            VersionVector versionVector = north.versionVector();

            north.update(
                    transaction -> assertThat(transaction.adopt(draft.finish())).isFalse());

            assertThat(north.versionVector()).isEqualTo(versionVector);
        }
    }

    @Test
    void aProjectionThatIsNewToTheDatabaseIsBuiltOnce() {
        Ledger north = ledger("north");
        set(north, "name", "Ann");
        projected.clear();
        north.buildProjections();
        assertThat(projected).containsEntry("1", "Ann");

        projected.clear();
        north.buildProjections();
        assertThat(projected).isEmpty();
    }

    private Ledger ledger(String site) {
        Home home = new Home(folder.resolve(site + databases.size()));
        Database database = Database.open(Config.parse(home, "db.url = " + Databases.newUrl(dialect), Map.of()));
        databases.add(database);
        return new Ledger(
                database,
                site,
                site.equals("north") ? northClock : new TestClock(),
                new Random(),
                new ObjectTypes(ObjectType.of(THING.type(), ObjectType.Merge.BY_GROUP, ObjectType.Erasure.ON_REQUEST)
                        .indexedBy(new Names())));
    }

    private static void set(Ledger ledger, String field, String value) {
        ledger.update(transaction -> transaction.set(THING, ANN, "edit", Map.of(field, value)));
    }

    private static int rows(Ledger ledger, String table) {
        return ledger.database()
                .read(handle -> handle.select("SELECT count(*) FROM " + table)
                        .mapTo(int.class)
                        .one());
    }

    private static void swap(Ledger one, Ledger other) {
        other.receive(one.lackedBy(other.versionVector(), 100, 1_000_000));
        one.receive(other.lackedBy(one.versionVector(), 100, 1_000_000));
    }

    private final class Names implements Projection {
        @Override
        public String edition() {
            return "names 1";
        }

        @Override
        public void update(Handle handle, List<Stored> objects) {
            for (Stored object : objects) {
                if (object.state().value("name").equals(poison)) {
                    throw new IllegalStateException("cannot be projected");
                }
                projected.put(object.state().key(), object.state().value("name"));
            }
        }
    }
}
