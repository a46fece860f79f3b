package org.openibrd.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;
import org.openibrd.testing.TestClock;
import org.openibrd.text.RefusedException;

/** Changes that only a faulty peer could send. */
@ParameterizedClass
@EnumSource(Dialect.class)
class UnfitChangeTest {
    private static final Ref THING = new Ref("thing", "1");

    /** Too varied for PostgreSQL to compress into an index entry, and too long for a name in JSON. */
    private static final String LONG =
            new Random(1).ints(60_000, 'a', 'z').mapToObj(Character::toString).collect(Collectors.joining());

    @Parameter
    Dialect dialect;

    @TempDir
    Path folder;

    @Test
    void eachIsQuarantinedWithoutItsValuesAndWhatFollowsItGoesOn() {
        List<Change> sent = List.of(
                change("x", 1, "x", THING, "text", "x".repeat(Change.MAX_SIZE)),
                change("x", 2, "x", THING, LONG, "value"),
                change("x", 3, "x", new Ref("thing", LONG), "text", "value"),
                change("x", 4, "x", new Ref(LONG, "1"), "text", "value"),
                change("x", 5, LONG, THING, "text", "value"),
                change("x", 6, "x", THING, "text", "carriage\rreturn"),
                change("x", 7, "x", new Ref("thing", "nul\0"), "text", "value"),
                change("x", 8, "x", THING, "half \uD800", "value"),
                change("x", 9, "x", THING, "text", "good"));
        try (Database first = open("first", dialect);
                Database second = open("second", Dialect.SQLITE)) {
            Ledger ledger = ledger(first);
            Ledger next = ledger(second);

            assertThat(ledger.receive(sent)).isEqualTo(new Receipt(9, 0, 8, Set.of()));
            assertThat(ledger.receive(sent)).isEqualTo(new Receipt(0, 9, 0, Set.of()));
            assertThat(ledger.get(THING).groups()).containsOnlyKeys("text");
            assertThat(ledger.get(THING).value("text")).isEqualTo("good");
            assertThat(new Quarantine(ledger, first).list())
                    .hasSize(8)
                    .allMatch(item -> item.reason().contains("Make the change again"));
            assertThat(next.receive(ledger.lackedBy(VersionVector.NONE, 100, 10_000)))
                    .isEqualTo(new Receipt(9, 0, 0, Set.of()));
            assertThat(next.get(THING)).isEqualTo(ledger.get(THING));
        }
    }

    @Test
    void oneThatHasNoPlaceInTheLogIsRefusedButHoldsUpNoOtherOrigin() {
        Change placeless = change(LONG, 1, "x", THING, "text", "bad");
        try (Database database = open("site", dialect)) {
            Ledger ledger = ledger(database);

            assertThatThrownBy(() -> ledger.receive(List.of(placeless, change("y", 1, "y", THING, "text", "good"))))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("origin");
            assertThat(ledger.get(THING).value("text")).isEqualTo("good");
            assertThat(VersionVector.of(List.of(placeless.position()))).isEqualTo(VersionVector.NONE);
            assertThatThrownBy(() -> ledger.update(
                            transaction -> transaction.set(THING, Author.SYSTEM, "edit", Map.of(LONG, "x"))))
                    .hasMessageContaining("too long");
        }
    }

    private Database open(String name, Dialect kind) {
        return Database.open(
                Config.parse(new Home(folder.resolve(name)), "db.url = " + Databases.newUrl(kind), Map.of()));
    }

    private static Ledger ledger(Database database) {
        return new Ledger(database, "north", new TestClock(), new Random(), new ObjectTypes());
    }

    private static Change change(String origin, long number, String site, Ref object, String field, String value) {
        List<Write> writes = List.of(new Write(field, List.of(), Map.of(field, value)));
        return new Change(
                origin,
                number,
                number - 1,
                new Timestamp(number, site, number),
                object,
                Instant.EPOCH,
                Author.SYSTEM,
                "edit",
                writes);
    }
}
