package org.openibrd.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.openibrd.ledger.ObjectType.Erasure.NEVER;
import static org.openibrd.ledger.ObjectType.Erasure.ON_REQUEST;
import static org.openibrd.ledger.ObjectType.Merge.AS_ONE;
import static org.openibrd.ledger.ObjectType.Merge.BY_GROUP;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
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
import org.openibrd.testing.Databases;
import org.openibrd.testing.TestClock;

@ParameterizedClass
@EnumSource(Dialect.class)
class ChildErasureTest {
    private static final ObjectTypes OLDER = new ObjectTypes();
    private static final ObjectTypes TYPES = new ObjectTypes(
            ObjectType.of("harbour", BY_GROUP, NEVER),
            ObjectType.of("boat", BY_GROUP, ON_REQUEST),
            ObjectType.of("trip", AS_ONE, ON_REQUEST).childOf(new Parent.InKey("boat")),
            ObjectType.of("stop", BY_GROUP, ON_REQUEST).childOf(new Parent.InKey("trip")));
    private static final Author ANN = new Author("ann", "192.0.2.1");
    private static final Ref BOAT = new Ref("boat", "1");
    private static final Ref TRIP = new Ref("trip", "1/a");
    private static final Ref STOP = new Ref("stop", "1/a/x");

    @Parameter
    Dialect dialect;

    @TempDir
    Path folder;

    private final Map<String, Database> databases = new HashMap<>();

    @AfterEach
    void close() {
        databases.values().forEach(Database::close);
    }

    @Test
    void aParentTakesItsOwnDescendantsWithItInOneTransaction() {
        Ledger north = ledger("north", TYPES);
        List<Ref> others = List.of(new Ref("trip", "1/2/a"), new Ref("trip", "10/a"), new Ref("trip", "1"));
        write(north, BOAT, TRIP, STOP, new Ref("boat", "1/2"));
        others.forEach(other -> write(north, other));
        assertThat(north.get(TRIP).groups()).containsOnlyKeys("trip");

        erase(north, BOAT);

        assertThat(north.get(TRIP).erased()).isTrue();
        assertThat(north.history(STOP).getLast().author()).isEqualTo(ANN);
        north.eraseOrphans();
        assertThat(others).allMatch(other -> north.get(other).exists());
        assertThatThrownBy(() -> erase(north, new Ref("harbour", "1"))).hasMessageContaining("never erased");
    }

    @Test
    void aSiteThatTakesAnErasureOneChangeAtATimeRepeatsNoneOfIt() {
        Ledger north = ledger("north", TYPES);
        Ledger south = ledger("south", TYPES);
        write(north, BOAT, TRIP, STOP);
        settle(north, south);
        erase(north, BOAT);

        north.lackedBy(south.versionVector(), 100, 1_000_000).forEach(change -> south.receive(List.of(change)));
        south.renewErasures(south.versionVector());

        assertThat(south.versionVector()).isEqualTo(north.versionVector());
    }

    @Test
    void anUpgradedSiteErasesTheOrphansThatItStoredWithoutKnowingTheirType() {
        Ledger before = ledger("north", OLDER);
        write(before, BOAT, TRIP, STOP);
        erase(before, BOAT);
        assertThat(before.get(TRIP).exists()).isTrue();

        Ledger upgraded = ledger("north", TYPES);
        upgraded.buildProjections();
        upgraded.eraseOrphans();

        assertThat(List.of(TRIP, STOP)).allMatch(child -> upgraded.get(child).erased());
    }

    /** Each round is a partition, in which any site writes and erases, and a few batches get through. */
    @Test
    void noChildOutlivesItsParentWhateverTheOrderAndSitesAgree() {
        List<Ledger> sites = List.of(ledger("north", TYPES), ledger("old", OLDER), ledger("south", TYPES));
        Random random = new Random(13);
        List<Ref> children = new ArrayList<>();
        for (int round = 0; round < 12; round++) {
            Ref boat = new Ref("boat", "b" + round);
            Ref trip = new Ref("trip", boat.key() + "/early");
            Ref late = new Ref("trip", boat.key() + "/late");
            Ref stop = new Ref("stop", trip.key() + "/x");
            write(sites.getFirst(), boat, trip);
            send(sites.get(0), sites.get(1), 1_000);
            send(sites.get(1), sites.get(2), 1_000);
            if (round % 4 != 0) {
                erase(sites.get(round % 3), boat);
            }
            write(sites.get((round + 1) % 3), late);
            write(sites.get((round + 2) % 3), stop);
            children.addAll(List.of(trip, late, stop));
            for (int call = 0; call < 4; call++) {
                Ledger to = sites.get(random.nextInt(3));
                send(sites.get(random.nextInt(3)), to, 1 + random.nextInt(3));
                to.renewErasures(to.versionVector());
            }
        }

        settle(sites.toArray(Ledger[]::new));

        for (Ledger site : sites) {
            assertThat(digests(site)).isEqualTo(digests(sites.getFirst()));
            for (Ref child : children) {
                boolean orphan = site.get(new Ref("boat", child.key().replaceFirst("/.*", "")))
                        .erased();
                assertThat(site.get(child).erased())
                        .as("%s at %s", child, site.site())
                        .isEqualTo(orphan);
                assertThat(site.history(child).stream()
                                .allMatch(change -> change.writes().isEmpty()))
                        .isEqualTo(orphan);
            }
        }
        assertThat(sites.getFirst().all("trip")).hasSize(6);
    }

    private Ledger ledger(String site, ObjectTypes types) {
        Database database = databases.computeIfAbsent(
                site,
                name -> Database.open(Config.parse(
                        new Home(folder.resolve(name)), "db.url = " + Databases.newUrl(dialect), Map.of())));
        return new Ledger(database, site, new TestClock(), new Random(), types);
    }

    private List<Repairs.Digest> digests(Ledger site) {
        return new Repairs(site, databases.get(site.site()))
                .digests(new Repairs.Range(Optional.empty(), Optional.empty()), 1_000);
    }

    private static void write(Ledger site, Ref... objects) {
        site.update(transaction ->
                List.of(objects).forEach(object -> transaction.set(object, ANN, "edit", Map.of("name", "Ann"))));
    }

    private static void erase(Ledger site, Ref object) {
        site.update(transaction -> transaction.erase(object, ANN));
    }

    private static int send(Ledger from, Ledger to, int limit) {
        return to.receive(from.lackedBy(to.versionVector(), limit, 1_000_000)).stored();
    }

    /** Each site talks only to its neighbours in the list. */
    private static void settle(Ledger... sites) {
        int moved;
        do {
            moved = 0;
            List.of(sites).forEach(site -> site.renewErasures(site.versionVector()));
            for (int i = 1; i < sites.length; i++) {
                moved += send(sites[i - 1], sites[i], 1_000) + send(sites[i], sites[i - 1], 1_000);
            }
        } while (moved > 0);
    }
}
