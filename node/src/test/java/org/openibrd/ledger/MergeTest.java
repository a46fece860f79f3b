package org.openibrd.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;
import org.openibrd.testing.TestClock;
import org.openibrd.text.Json;
import org.openibrd.text.Tokens;

class MergeTest {
    private static final Ref THING = new Ref("thing", "1");

    @Property(tries = 300, seed = "406")
    void anyOrderAndAnyRepetitionGiveTheSameStoredBytesAndDigest(@ForAll long seed) {
        Random random = new Random(seed);
        List<Change> changes = edits(THING, 12, random);
        State expected = State.of(THING, changes);
        List<Change> muddled = muddled(changes, random);

        assertThat(State.of(THING, muddled)).isEqualTo(expected);
        assertThat(StoredForm.write(State.of(THING, muddled))).isEqualTo(StoredForm.write(expected));
        assertThat(StoredForm.readState(THING, StoredForm.write(expected))).isEqualTo(expected);
        assertThat(Digests.of(THING, muddled)).isEqualTo(Model.of(changes).digest());
    }

    @Property(tries = 100, seed = "406")
    void aChangeIsReadBackAsItWasStored(@ForAll long seed) {
        for (Change change : edits(THING, 12, new Random(seed))) {
            assertThat(StoredForm.readWrites(change.id(), StoredForm.write(change.writes())))
                    .isEqualTo(change.writes());
        }
    }

    /** Each step delivers a few changes of every object, and then turns some objects' rows into those of 1.0.0. */
    @ParameterizedTest
    @EnumSource(Dialect.class)
    void theTablesMergeAsTheModelDoesAtEveryStep(Dialect dialect, @TempDir Path folder) {
        Random random = new Random(406);
        Map<Ref, List<Change>> due = new TreeMap<>(Comparator.comparing(Ref::key));
        for (int i = 0; i < 40; i++) {
            Ref object = new Ref("thing", Integer.toString(i));
            due.put(object, muddled(edits(object, 1 + random.nextInt(12), random), random));
        }
        Config config = Config.parse(new Home(folder), "db.url = " + Databases.newUrl(dialect), Map.of());
        try (Database database = Database.open(config)) {
            Ledger ledger = new Ledger(database, "north", new TestClock(), random, new ObjectTypes());
            Map<Ref, List<Change>> delivered = new HashMap<>();
            LogPosition last = new LogPosition("o", 0, 0);
            while (due.values().stream().anyMatch(changes -> !changes.isEmpty())) {
                List<Change> batch = new ArrayList<>();
                for (List<Change> changes : due.values()) {
                    for (int some = 1 + random.nextInt(3); some > 0 && !changes.isEmpty(); some--) {
                        batch.add(changes.removeFirst().after(last));
                        last = batch.getLast().position();
                    }
                }
                assertThat(ledger.receive(batch)).isEqualTo(new Receipt(batch.size(), 0, 0, new TreeSet<>()));
                batch.forEach(change -> delivered
                        .computeIfAbsent(change.object(), object -> new ArrayList<>())
                        .add(change));
                assertHolds(ledger, database, delivered);
                due.keySet().stream()
                        .filter(object -> random.nextInt(10) == 0)
                        .forEach(object -> FirstReleaseRows.rewrite(database, object));
            }
        }
    }

    private static void assertHolds(Ledger ledger, Database database, Map<Ref, List<Change>> delivered) {
        delivered.forEach((object, changes) -> {
            assertThat(new Repairs(ledger, database).digest(object))
                    .isEqualTo(Model.of(changes).digest());
            State state = ledger.get(object);
            assertThat(state).isEqualTo(State.of(object, changes));
            List<Change> logged = database.read(handle -> ChangeTable.of(handle, object));
            assertThat(logged)
                    .containsExactlyInAnyOrderElementsOf(changes.stream()
                            .map(change -> state.erased() ? change.emptied() : change)
                            .toList());
        });
    }

    private static List<Change> muddled(List<Change> changes, Random random) {
        List<Change> muddled = new ArrayList<>(changes);
        muddled.addAll(changes.subList(0, random.nextInt(changes.size())));
        Collections.shuffle(muddled, random);
        return muddled;
    }

    /** Edits by authors who had each seen only some of those before. A change's groups are in any order. */
    private static List<Change> edits(Ref object, int count, Random random) {
        List<Change> changes = new ArrayList<>();
        for (int number = 1; number <= count; number++) {
            State seen = State.of(
                    object,
                    changes.stream().filter(change -> random.nextBoolean()).toList());
            List<String> groups = new ArrayList<>(List.of("a", "OwnerName", "c é"));
            Collections.shuffle(groups, random);
            List<Write> writes = new ArrayList<>();
            for (String group : groups.subList(0, 1 + random.nextInt(2))) {
                List<Long> replaces = seen.group(group).versions().stream()
                        .map(version -> version.timestamp().id())
                        .toList();
                Map<String, String> values = List.<Map<String, String>>of(
                                Map.of(), Map.of(group, "é\"\n" + number), Map.of("City", "", "y", "Ж" + number))
                        .get(random.nextInt(3));
                writes.add(new Write(group, replaces, values));
            }
            Timestamp timestamp =
                    new Timestamp(random.nextInt(5), "site" + random.nextInt(2), random.nextLong(1, Long.MAX_VALUE));
            String action = random.nextInt(100) == 0 ? Change.ERASE : "edit";
            changes.add(new Change("o", number, 0, timestamp, object, Instant.EPOCH, Author.SYSTEM, action, writes));
        }
        return changes;
    }

    /** The merge and the digest in the words of docs/sync.md, as release 1.0.0 has them. It shares no code with the ledger. */
    private static final class Model {
        private final SortedMap<String, SortedSet<Long>> replaced = new TreeMap<>();
        private final SortedMap<Timestamp, SortedMap<String, Object>> versions = new TreeMap<>();
        private long created = Long.MAX_VALUE;
        private boolean erased;

        static Model of(List<Change> changes) {
            Model model = new Model();
            changes.forEach(model::merge);
            return model;
        }

        private void merge(Change change) {
            erased |= change.erases();
            created = Math.min(created, change.timestamp().time());
            for (Write write : change.writes()) {
                write.replaces()
                        .forEach(id -> replaced.computeIfAbsent(write.group(), group -> new TreeSet<>())
                                .add(id));
                boolean alone = write.values().keySet().equals(Collections.singleton(write.group()));
                versions.computeIfAbsent(change.timestamp(), timestamp -> new TreeMap<>())
                        .put(write.group(), alone ? write.values().get(write.group()) : new TreeMap<>(write.values()));
            }
            versions.forEach((timestamp, groups) -> groups.keySet()
                    .removeIf(group ->
                            replaced.containsKey(group) && replaced.get(group).contains(timestamp.id())));
            versions.values().removeIf(Map::isEmpty);
        }

        String digest() {
            List<Object> json = new ArrayList<>(List.of(created, replaced));
            versions.forEach((stamp, groups) -> json.add(List.of(stamp.time(), stamp.site(), stamp.id(), groups)));
            return Tokens.sha256(erased ? "[]" : Json.write(json));
        }
    }
}
