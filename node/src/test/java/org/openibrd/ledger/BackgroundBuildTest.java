package org.openibrd.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;
import org.openibrd.testing.TestClock;

class BackgroundBuildTest {
    private static final Ref EDITED = new Ref("thing", "edited");
    private static final Ref ERASED = new Ref("thing", "erased");
    private static final Ref KEPT = new Ref("thing", "kept");
    private static final String AWKWARD = "awkward";

    private final Map<String, String> names = new ConcurrentHashMap<>();
    private final Queue<Runnable> whileAPageIsRead = new ConcurrentLinkedQueue<>();

    @ParameterizedTest
    @CsvSource({"SQLITE, false", "SQLITE, true", "POSTGRESQL, false", "POSTGRESQL, true"})
    void neverWritesWhatWasReadBeforeAnEditOrAnErasure(
            Dialect dialect, boolean byAnotherProcess, @TempDir Path folder) {
        Config config = Config.parse(new Home(folder), "db.url = " + Databases.newUrl(dialect), Map.of());
        try (Database database = Database.open(config);
                Database other = Database.open(config)) {
            ObjectType things = ObjectType.of("thing", ObjectType.Merge.BY_GROUP, ObjectType.Erasure.ON_REQUEST);
            ObjectTypes types = new ObjectTypes(things.indexedBy(new Names()));
            Ledger ledger = new Ledger(database, "north", new TestClock(), new Random(1), types);
            Ledger editor =
                    byAnotherProcess ? new Ledger(other, "north", new TestClock(), new Random(2), types) : ledger;
            Stream.of(EDITED, ERASED, KEPT).forEach(thing -> name(ledger, thing, "Ann"));
            names.clear();
            whileAPageIsRead.add(() -> {
                name(editor, EDITED, "Bea");
                editor.update(transaction -> transaction.erase(ERASED, Author.SYSTEM));
            });

            ledger.finishProjections(() -> true);

            assertThat(whileAPageIsRead).isEmpty();
            assertThat(names).isEqualTo(Map.of("edited", "Bea", "erased", "", "kept", "Ann"));
            assertThat(ledger.isRebuilding()).isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void anObjectThatCannotBeReadOrIndexedIsQuarantinedAndStopsNoBuild(Dialect dialect, @TempDir Path folder) {
        Config config = Config.parse(new Home(folder), "db.url = " + Databases.newUrl(dialect), Map.of());
        try (Database database = Database.open(config)) {
            ObjectType things = ObjectType.of("thing", ObjectType.Merge.BY_GROUP, ObjectType.Erasure.ON_REQUEST);
            Ledger before = new Ledger(database, "north", new TestClock(), new Random(1), new ObjectTypes(things));
            int count = 2 * BackgroundBuild.PAGE + 10;
            before.update(transaction -> IntStream.range(0, count)
                    .forEach(key ->
                            transaction.set(new Ref("thing", "" + key), Author.SYSTEM, "make", Map.of("name", "Ann"))));
            Ref damaged = new Ref("thing", "7");
            Ref awkward = new Ref("thing", "" + (count - 1));
            name(before, damaged, "Bea");
            name(before, awkward, AWKWARD);
            database.update(
                    handle -> handle.execute("UPDATE ledger_object SET packed = ? WHERE key = '7'", new byte[9]));
            Ledger ledger = new Ledger(
                    database, "north", new TestClock(), new Random(2), new ObjectTypes(things.indexedBy(new Names())));

            ledger.finishProjections(() -> true);

            assertThat(ledger.isRebuilding()).isFalse();
            assertThat(names).hasSize(count - 2).doesNotContainKeys(damaged.key(), awkward.key());
            Quarantine quarantine = new Quarantine(ledger, database);
            assertThat(quarantine.list())
                    .extracting(Quarantine.Item::object)
                    .containsExactlyInAnyOrder(damaged, awkward);

            assertThat(new Repairs(ledger, database).retryQuarantined()).isOne();
            assertThat(names).containsEntry(damaged.key(), "Bea");
        }
    }

    private static void name(Ledger ledger, Ref thing, String name) {
        ledger.update(transaction -> transaction.set(thing, Author.SYSTEM, "edit", Map.of("name", name)));
    }

    private final class Names implements BackgroundProjection {
        @Override
        public String edition() {
            return "names 1";
        }

        @Override
        public void update(Handle handle, List<Stored> objects) {
            if (objects.stream().anyMatch(object -> object.state().value("name").equals(AWKWARD))) {
                // On PostgreSQL, this also spoils the transaction.
                handle.execute("INSERT INTO site_state (name, value) VALUES ('awkward', NULL)");
            }
            objects.forEach(
                    object -> names.put(object.state().key(), object.state().value("name")));
        }

        @Override
        public Page newPage() {
            List<Stored> objects = new ArrayList<>();
            return new Page() {
                @Override
                public void add(Stored object) {
                    objects.add(object);
                    Stream.ofNullable(whileAPageIsRead.poll()).forEach(Runnable::run);
                }

                @Override
                public void store(Handle handle) {
                    update(handle, objects);
                }
            };
        }

        @Override
        public void finishBuild(Handle handle) {}
    }
}
