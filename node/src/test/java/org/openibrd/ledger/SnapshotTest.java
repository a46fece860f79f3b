package org.openibrd.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;
import org.openibrd.testing.MemoryDisk;
import org.openibrd.testing.Waits;
import org.openibrd.text.RefusedException;

/** A snapshot from one ledger to another, a row at a time. */
class SnapshotTest {
    private static final Ref FIRST = new Ref("memo", "first");
    private static final Ref SECOND = new Ref("memo", "second");

    /** The version vector, two objects, their replaced versions, and three changes. */
    private static final int CHUNKS = 7;

    @AutoClose
    private final MemoryDisk sourceDisk = new MemoryDisk();

    @AutoClose
    private final MemoryDisk copyDisk = new MemoryDisk();

    private final Set<String> unindexable = new HashSet<>();
    private final Ledger source = ledger(sourceDisk, "north");
    private final Ledger copy = ledger(copyDisk, "south");
    private final SnapshotLoader loader = new SnapshotLoader(copy);

    @BeforeEach
    void fill() {
        write(FIRST, "one");
        write(SECOND, "secret");
        write(SECOND, "two");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void editsBetweenChunksStayOutUntilTheLogBringsThem(int before) {
        VersionVector begun = source.versionVector();

        fetch(chunk -> {
            if (chunk == before) {
                write(FIRST, "later");
                write(SECOND, "later");
                write(new Ref("memo", "third"), "later");
            }
        });

        assertThat(copy.versionVector()).isEqualTo(begun);
        assertThat(copy.all("memo")).extracting(memo -> memo.value("text")).containsExactly("one", "two");
        assertMergedFromItsOwnLog();
        copy.receive(source.lackedBy(begun, 100, Integer.MAX_VALUE));
        assertThat(copy.all("memo")).isEqualTo(source.all("memo"));
        assertMergedFromItsOwnLog();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void anErasureBetweenChunksTakesEffectEvenIfTheSourceIsThenLost(int before) {
        fetch(chunk -> {
            if (chunk == before) {
                source.update(transaction -> transaction.erase(SECOND, Author.SYSTEM));
            }
        });

        assertMergedFromItsOwnLog();
        copy.renewErasures(copy.versionVector());
        assertThat(copy.get(SECOND).erased()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSourceThatHasForgottenWhatAnEarlierChunkShowedEndsTheSnapshot(boolean erases) {
        String objects = chunk("").next();
        byte[] backup = sourceDisk.image();
        if (erases) {
            source.update(transaction -> transaction.erase(FIRST, Author.SYSTEM));
        } else {
            write(FIRST, "later");
        }
        String next = chunk(objects).next();

        try (MemoryDisk restored = new MemoryDisk(backup)) {
            SnapshotSource earlier = new SnapshotSource(ledger(restored, "north"));
            assertThatThrownBy(() -> earlier.chunk(next, 1))
                    .isInstanceOfSatisfying(
                            RefusedException.class, e -> assertThat(e.kind()).isEqualTo(RefusedException.Kind.STALE));
            // That chunk can still be read afresh.
            assertThat(SnapshotChunk.read(earlier.chunk(objects, 1)).rows).hasSize(1);
        }
    }

    @Test
    void erasedValuesDoNotTravel() {
        assertThat(travelled()).contains("secret");

        source.update(transaction -> transaction.erase(SECOND, Author.SYSTEM));

        assertThat(travelled()).contains("one").doesNotContain("secret", "two");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aQuarantinedChangeIsTriedAgainAtTheNewSite(boolean failsAgain) {
        unindexable.add("awkward");
        try (MemoryDisk disk = new MemoryDisk()) {
            Ledger third = new Ledger(disk.database, "east", InstantSource.system(), new Random(3), new ObjectTypes());
            third.receive(source.lackedBy(VersionVector.NONE, 100, Integer.MAX_VALUE));
            third.update(transaction -> transaction.set(FIRST, Author.SYSTEM, "write", Map.of("text", "awkward")));
            assertThat(source.receive(third.lackedBy(source.versionVector(), 100, Integer.MAX_VALUE))
                            .quarantined())
                    .isOne();
        }
        if (!failsAgain) {
            unindexable.clear();
        }

        fetch(chunk -> {});

        assertThat(copy.get(FIRST).value("text")).isEqualTo(failsAgain ? "one" : "awkward");
        assertThat(new Quarantine(copy, copyDisk.database).list()).hasSize(failsAgain ? 1 : 0);
        assertThat(copy.history(FIRST)).isEqualTo(source.history(FIRST));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"DELETE FROM ledger_change WHERE number = 2", "DELETE FROM ledger_object WHERE key = 'first'"})
    void aSourceThatHasLostARowIsNotCopied(String damage) {
        sourceDisk.database.update(handle -> handle.execute(damage));

        assertThatThrownBy(() -> fetch(chunk -> {})).hasMessageContaining("ibrd sync verify");
        assertThat(copy.versionVector()).isEqualTo(VersionVector.NONE);
        assertThat(copy.all("memo")).isEmpty();
    }

    @Test
    void aDamagedRowIsMergedAfreshIfTheLogHasItsValuesAndElseIsNeverTakenForAbsent() {
        sourceDisk.database.update(
                handle -> handle.execute("UPDATE ledger_object SET packed = CAST(packed || 'x' AS BLOB)"));

        fetch(chunk -> {});

        assertThat(copy.versionVector()).isEqualTo(source.versionVector());
        assertThat(copy.get(SECOND).value("text")).isEqualTo("two");
        assertThatThrownBy(() -> copy.get(FIRST)).isInstanceOf(DamagedRowException.class);
        assertThat(new Quarantine(copy, copyDisk.database).list())
                .extracting(Quarantine.Item::object)
                .containsExactly(FIRST);
    }

    /** The object may change before any chunk. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void anObjectWithADamagedChangeKeepsItsRowUntilItIsRepaired(int before) {
        List<Change> sound = source.history(SECOND);
        VersionVector begun = source.versionVector();
        sourceDisk.database.update(handle -> handle.execute("UPDATE ledger_first_writes SET packed = x'0102030405'"));

        fetch(chunk -> {
            if (chunk == before) {
                write(SECOND, "later");
            }
        });
        copy.receive(source.lackedBy(begun, 100, Integer.MAX_VALUE));

        Quarantine quarantine = new Quarantine(copy, copyDisk.database);
        assertThat(copy.all("memo")).isEqualTo(source.all("memo"));
        assertThat(quarantine.list()).extracting(Quarantine.Item::object).containsExactly(SECOND);
        new Repairs(copy, copyDisk.database).repair(SECOND, sound);
        assertThat(quarantine.list()).isEmpty();
        assertMergedFromItsOwnLog();
    }

    @Test
    void onlyTheNextChunkIsTakenAndOnlyIntoAnEmptyLedger() {
        SnapshotChunk first = chunk("");
        SnapshotChunk second = chunk(first.next());
        assertThat(loader.store("north", second)).isFalse();
        assertThat(loader.store("north", first)).isTrue();
        assertThat(loader.store("north", chunk(chunk("").next()))).isFalse();
        assertThat(loader.store("east", second)).isFalse();
        assertThat(loader.store("north", second)).isTrue();
        assertThat(loader.store("north", second)).isFalse();

        copy.receive(source.lackedBy(VersionVector.NONE, 1, Integer.MAX_VALUE));

        assertThat(loader.progress()).isEmpty();
        assertThat(loader.store("north", chunk(second.next()))).isFalse();
        assertThat(loader.store("north", first)).isFalse();
    }

    @Test
    void aReaderOfTheLogDoesNotDeadlockWithTheLastChunk(@TempDir Path folder) {
        Config config = Config.parse(new Home(folder), "db.url = " + Databases.newUrl(Dialect.POSTGRESQL), Map.of());
        try (Database database = Database.open(config)) {
            Ledger joining = new Ledger(database, "south", InstantSource.system(), new Random(2), new ObjectTypes());
            SnapshotLoader postgres = new SnapshotLoader(joining);
            SnapshotChunk chunk = chunk("");
            for (; !chunk.isLast(); chunk = chunk(chunk.next())) {
                postgres.store("north", chunk);
            }
            SnapshotChunk last = chunk;
            String waiting = "SELECT count(*) FROM pg_locks WHERE relation = 'ledger_change'::regclass AND NOT granted";

            CompletableFuture<Boolean> stored = database.write(reader -> {
                reader.execute("LOCK TABLE ledger_change IN ACCESS SHARE MODE");
                CompletableFuture<Boolean> storing = CompletableFuture.supplyAsync(() -> postgres.store("north", last));
                Waits.eventually(
                        () -> assertThat(reader.select(waiting).mapTo(int.class).one())
                                .isOne());
                assertThat(ObjectTable.lastId(reader)).isZero();
                return storing;
            });

            assertThat(stored.join()).isTrue();
            assertThat(joining.all("memo")).isEqualTo(source.all("memo"));
        }
    }

    @Test
    void aCursorOrAChunkThatMakesNoSenseIsRefused() {
        assertThatThrownBy(() -> chunk("x:origins:-1")).hasMessageContaining("not one that this site gave");
        assertThatThrownBy(() -> chunk("x:objects:0"))
                .isInstanceOfSatisfying(
                        RefusedException.class, e -> assertThat(e.kind()).isEqualTo(RefusedException.Kind.STALE));

        byte[] good = new SnapshotSource(source).chunk("", 1);
        assertThatThrownBy(() -> SnapshotChunk.read(Arrays.copyOf(good, good.length - 1)))
                .hasMessageContaining("cannot be read");
        ByteBuffer.wrap(good).putLong(NumberedNames.count() + 1);
        assertThatThrownBy(() -> SnapshotChunk.read(good)).hasMessageContaining("later version");
    }

    @Test
    void aRowInAFormOfALaterVersionIsRefused() {
        byte[] later = new RowWriter().number(4).text("news").finish();
        sourceDisk.database.update(handle -> handle.execute("UPDATE ledger_object SET packed = ?", (Object) later));

        assertThatThrownBy(() -> fetch(chunk -> {})).hasMessageContaining("later version");
        assertThat(copy.versionVector()).isEqualTo(VersionVector.NONE);
    }

    /** As from a faulty source, whose hash would be right. */
    @Test
    void aChunkThatIsCutOrCorruptedIsRefusedPlainlyOrGivesNoWrongValue() {
        Random random = new Random(1);
        List<byte[]> chunks = new ArrayList<>();
        String cursor = "";
        do {
            chunks.add(new SnapshotSource(source).chunk(cursor, 1_000));
            cursor = SnapshotChunk.read(chunks.getLast()).next();
        } while (!cursor.isEmpty());

        for (byte[] good : chunks) {
            Set<ByteBuffer> sound = intactRows(good);
            for (int at = 0; at < good.length; at++) {
                byte[] corrupt = good.clone();
                corrupt[at] ^= (byte) random.nextInt(1, 256);
                for (byte[] bad : List.of(corrupt, Arrays.copyOf(good, at))) {
                    try {
                        assertThat(sound).containsAll(intactRows(bad));
                    } catch (RefusedException refusal) {
                        assertThat(refusal.kind()).isEqualTo(RefusedException.Kind.INVALID);
                        assertThat(refusal.getMessage()).containsAnyOf("cannot be read", "later version");
                    }
                }
            }
        }
    }

    /** The bytes that a site would read values from. */
    private static Set<ByteBuffer> intactRows(byte[] chunk) {
        Set<ByteBuffer> intact = new HashSet<>();
        for (List<Object> row : SnapshotChunk.read(chunk).rows) {
            if (row.getLast() instanceof byte[] packed && RowReader.isIntact(packed)) {
                intact.add(ByteBuffer.wrap(packed));
            }
        }
        return intact;
    }

    private void fetch(IntConsumer beforeChunk) {
        String cursor = "";
        int number = 0;
        do {
            beforeChunk.accept(number++);
            assertThat(copy.all("memo")).isEmpty();
            SnapshotChunk chunk = chunk(cursor);
            assertThat(loader.store("north", chunk)).isTrue();
            cursor = chunk.next();
        } while (!cursor.isEmpty());
        assertThat(number).isGreaterThanOrEqualTo(CHUNKS);
    }

    private String travelled() {
        StringBuilder all = new StringBuilder();
        String cursor = "";
        do {
            byte[] bytes = new SnapshotSource(source).chunk(cursor, 1_000);
            all.append(new String(bytes, StandardCharsets.ISO_8859_1));
            cursor = SnapshotChunk.read(bytes).next();
        } while (!cursor.isEmpty());
        return all.toString();
    }

    private SnapshotChunk chunk(String cursor) {
        return SnapshotChunk.read(new SnapshotSource(source).chunk(cursor, 1));
    }

    private void assertMergedFromItsOwnLog() {
        for (Ref object : List.of(FIRST, SECOND)) {
            assertThat(new Repairs(copy, copyDisk.database).digest(object))
                    .isEqualTo(Digests.of(object, copy.history(object)));
        }
    }

    private void write(Ref object, String text) {
        source.update(transaction -> transaction.set(object, Author.SYSTEM, "write", Map.of("text", text)));
    }

    private Ledger ledger(MemoryDisk disk, String site) {
        Projection index = new Projection() {
            @Override
            public String edition() {
                return "fussy";
            }

            @Override
            public void update(Handle handle, List<Stored> objects) {
                if (objects.stream()
                        .anyMatch(object -> unindexable.contains(object.state().value("text")))) {
                    throw new IllegalStateException("It cannot be indexed");
                }
            }
        };
        return new Ledger(
                disk.database,
                site,
                InstantSource.system(),
                new Random(site.hashCode()),
                new ObjectTypes(ObjectType.of("memo", ObjectType.Merge.BY_GROUP, ObjectType.Erasure.ON_REQUEST)
                        .indexedBy(index)));
    }
}
