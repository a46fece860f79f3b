package org.openibrd.registry.disputes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Draft;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.KeySalt;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.RefusedException;

/** Two sites that hear from each other only when a test says so. Each test has its own beacon. */
@ParameterizedClass
@EnumSource(Dialect.class)
class DisputesTest {
    private static final Actor ADMIN = TestSite.OPERATOR;
    private static TestSite north;
    private static TestSite south;

    @Parameter
    Dialect dialect;

    @BeforeParameterizedClassInvocation
    static void found(Dialect dialect, @TempDir Path folder) throws IOException {
        north = TestSite.found(folder.resolve(dialect.name()), "north", dialect);
        south = TestSite.found(folder.resolve(dialect.name()), "south", Dialect.SQLITE);
        // Sites of one federation share its secret, and so make the same keys.
        KeySalt.install(south.node.database, north.node.secret);
    }

    @AfterParameterizedClassInvocation
    static void close() {
        north.close();
        south.close();
    }

    @Test
    void listsNeitherAnOrdinaryRecordNorOneSentAlikeToTwoSites() {
        Registration plain = north.register(Samples.plb(1));
        edit(north, plain, Field.CITY, "Penrose");
        north.register(Samples.plb(2));
        HexId twice = south.register(Samples.plb(2)).hexId();
        meet();

        assertThat(listed(north)).doesNotContain(plain.hexId(), twice);
    }

    @Test
    void awardsAnIdThatTwoSitesAcceptedAndTellsBothOwners() {
        HexId id = rivals(3);
        assertThat(listed(north)).contains(id);
        Dispute shown = disputes(north).of(ADMIN, id);
        long letters = north.node.outbox.backlog().waiting();

        disputes(north).award(ADMIN, id, shown.rivals().getLast().key(), shown.rivalsVersion());
        meet();

        assertThat(north.node.outbox.backlog().waiting()).isEqualTo(letters + 2);
        for (TestSite site : List.of(north, south)) {
            assertThat(owners(site, id)).containsExactly("Cy Reed");
            assertThat(listed(site)).doesNotContain(id);
        }
    }

    @Test
    void aBuildFromNothingListsWhatTheChangesListed() {
        HexId contested = rivals(40);
        Registration conflicted = north.register(Samples.plb(41));
        meet();
        edit(north, conflicted, Field.CITY, "Penrose");
        edit(south, conflicted, Field.CITY, "Truro");
        meet();
        List<HexId> listed = listed(north);

        north.node.database.update(handle -> {
            handle.execute("DELETE FROM dispute");
            north.node.ledger.forgetProjections(handle);
        });
        north.node.ledger.buildProjections();

        assertThat(listed(north)).contains(contested, conflicted.hexId()).isEqualTo(listed);
    }

    @Test
    void aDamagedRivalStopsNoBuild() {
        HexId sound = rivals(42);
        HexId damaged = rivals(43);
        String key =
                north.find(damaged.digits()).orElseThrow().all().getLast().key().toString();
        byte[] row =
                north.node.database.read(handle -> handle.select("SELECT packed FROM ledger_object WHERE key = ?", key)
                        .mapTo(byte[].class)
                        .one());
        String store = "UPDATE ledger_object SET packed = ? WHERE key = ?";
        north.node.database.update(handle -> {
            handle.execute(store, new byte[9], key);
            handle.execute("DELETE FROM dispute");
            north.node.ledger.forgetProjections(handle);
        });

        north.node.ledger.buildProjections();

        north.node.database.update(handle -> handle.execute(store, row, key));
        assertThat(north.node.ledger.isRebuilding()).isFalse();
        assertThat(listed(north)).contains(sound).doesNotContain(damaged);
        assertThat(new Repairs(north.node.ledger, north.node.database).retryQuarantined())
                .isZero();
        assertThat(listed(north)).contains(damaged);
    }

    @Test
    void aStalePageClosesNoClaimThatItDidNotShow() {
        HexId id = rivals(4);
        Dispute shown = disputes(north).of(ADMIN, id);
        north.node.ledger.update(transaction -> new RegistrationWriter(transaction, new Actor.Visitor(""))
                .create(id, owned(4, "Di Lane"), RegistrationState.CLAIM, "claim"));

        assertRefused(
                RefusedException.Kind.STALE,
                () -> disputes(north).award(ADMIN, id, shown.rivals().getFirst().key(), shown.rivalsVersion()));
        assertThat(owners(north, id)).containsExactly("Ann Marsh", "Cy Reed", "Di Lane");
    }

    @Test
    void oppositeDecisionsAtTwoSitesLeaveTheBeaconWithTheLaterOne() {
        HexId id = rivals(5);
        Dispute shown = disputes(north).of(ADMIN, id);
        disputes(north).award(ADMIN, id, shown.rivals().getFirst().key(), shown.rivalsVersion());
        disputes(south).award(ADMIN, id, shown.rivals().getLast().key(), shown.rivalsVersion());
        meet();

        assertThat(owners(north, id)).isEqualTo(owners(south, id)).containsExactly("Cy Reed");
    }

    @Test
    void aReopenedRegistrationComesBackAsAClaim() {
        HexId id = rivals(6);
        Dispute shown = disputes(north).of(ADMIN, id);
        disputes(north).award(ADMIN, id, shown.rivals().getLast().key(), shown.rivalsVersion());

        disputes(north).reopen(ADMIN, shown.rivals().getFirst().key());

        assertThat(owners(north, id)).containsExactly("Cy Reed", "Ann Marsh");
        assertThat(listed(north)).contains(id);
    }

    @Test
    void settlesEachConflictEitherWayAndTakesACompleteContact() {
        Registration made = north.register(Samples.plb(7));
        meet();
        edit(north, made, Field.PRIMARY_NAME, "Eve North");
        edit(north, made, Field.CITY, "Northport");
        south.clock.move(Duration.ofSeconds(1));
        edit(south, made, Field.PRIMARY_ADDRESS1, "1 South Quay");
        edit(south, made, Field.CITY, "Southport");
        meet();
        assertThat(disputes(north).list(ADMIN, 1))
                .filteredOn(line -> line.beacon().equals(made.hexId()))
                .extracting(Disputes.Listed::conflicts)
                .containsExactly(2);

        Registration shown = north.node.registry.get(ADMIN, made.key());
        Optional<Long> earlier = shown.conflicts().stream()
                .filter(one -> one.group().equals("primary"))
                .map(one -> one.timestamp().id())
                .findFirst();
        disputes(north).choose(ADMIN, made.hexId(), made.key(), shown.version(), "primary", earlier);
        assertRefused(
                RefusedException.Kind.STALE,
                () -> disputes(north)
                        .choose(ADMIN, made.hexId(), made.key(), shown.version(), "address", Optional.empty()));
        String version = north.node.registry.get(ADMIN, made.key()).version();
        disputes(north).choose(ADMIN, made.hexId(), made.key(), version, "address", Optional.empty());
        meet();

        Registration settled = south.node.registry.get(ADMIN, made.key());
        assertThat(settled.fields())
                .containsEntry(Field.PRIMARY_NAME, "Eve North")
                .containsEntry(Field.CITY, "Southport")
                .doesNotContainKey(Field.PRIMARY_ADDRESS1);
        assertThat(listed(north)).doesNotContain(made.hexId());
        assertThat(listed(south)).doesNotContain(made.hexId());
    }

    @Test
    void onlyAdministratorsAndTheCountrysProviderMaySettle() {
        HexId id = rivals(8);
        Dispute shown = disputes(north).of(ADMIN, id);
        RegistrationKey key = shown.rivals().getFirst().key();
        Actor foreign = north.user("chile", Role.PROVIDER, 725);
        assertThat(disputes(north).list(foreign, 1)).isEmpty();
        assertThat(disputes(north).count(foreign)).isZero();
        for (Actor other : List.of(
                foreign,
                north.user("rcc", Role.SAR),
                north.user("survey", Role.INSPECTOR),
                new Actor.Owner(key.toString(), id, ""))) {
            assertRefused(RefusedException.Kind.FORBIDDEN, () -> disputes(north).of(other, id));
            assertRefused(
                    RefusedException.Kind.FORBIDDEN,
                    () -> disputes(north).award(other, id, key, shown.rivalsVersion()));
        }

        disputes(north).award(north.user("uk", Role.PROVIDER, Samples.COUNTRY), id, key, shown.rivalsVersion());

        assertThat(owners(north, id)).containsExactly("Ann Marsh");
    }

    @Test
    void aDraftListsRivalsWhetherItMadeOneOfThemOrBoth() {
        HexId known = north.register(owned(50, "Ann Marsh")).hexId();
        HexId twice = HexId.parse(Samples.epirb(51).get(Field.HEX_ID)).orElseThrow();
        HexId alone = HexId.parse(Samples.epirb(52).get(Field.HEX_ID)).orElseThrow();
        Draft draft = north.node.ledger.draft(
                Registrations.TYPE,
                Stream.of(known, twice, alone).map(Registrations::prefix).toList());
        RegistrationWriter writer = new RegistrationWriter(draft, ADMIN);
        writer.create(known, owned(50, "Cy Reed"), RegistrationState.OPEN, "upload");
        writer.create(twice, owned(51, "Ann Marsh"), RegistrationState.OPEN, "upload");
        writer.create(twice, owned(51, "Cy Reed"), RegistrationState.OPEN, "upload");
        State made = writer.create(alone, owned(52, "Ann Marsh"), RegistrationState.OPEN, "upload");

        north.node.ledger.update(
                transaction -> assertThat(transaction.adopt(draft.finish())).isTrue());

        assertThat(listed(north)).contains(known, twice).doesNotContain(alone);
        assertThat(north.node.ledger.get(made.ref())).isEqualTo(made);
        assertThat(State.of(made.ref(), north.node.ledger.history(made.ref()))).isEqualTo(made);
    }

    @Test
    void erasingARivalEndsTheDispute() {
        HexId id = rivals(9);
        RegistrationKey key = disputes(north).of(ADMIN, id).rivals().getLast().key();

        north.node.ledger.update(transaction -> transaction.erase(Registrations.ref(key), ADMIN.author()));

        assertThat(listed(north)).doesNotContain(id);
    }

    /** Ann registers at one site, and Cy then registers the same ID at the other. */
    private static HexId rivals(int serial) {
        HexId id = north.register(owned(serial, "Ann Marsh")).hexId();
        south.clock.move(Duration.ofSeconds(1));
        south.register(owned(serial, "Cy Reed"));
        meet();
        return id;
    }

    private static Map<Field, String> owned(int serial, String owner) {
        Map<Field, String> fields = Samples.epirb(serial);
        fields.put(Field.OWNER_NAME, owner);
        return fields;
    }

    private static void meet() {
        north.node.ledger.receive(south.node.ledger.lackedBy(north.node.ledger.versionVector(), 1000, 1 << 24));
        south.node.ledger.receive(north.node.ledger.lackedBy(south.node.ledger.versionVector(), 1000, 1 << 24));
    }

    private static void edit(TestSite site, Registration registration, Field field, String value) {
        site.node.registry.edit(ADMIN, registration.key(), Map.of(field, value), new Precondition.Any());
    }

    private static Disputes disputes(TestSite site) {
        return new Disputes(site.node.database, site.node.ledger, site.node.letters, site.node.outbox);
    }

    private static List<HexId> listed(TestSite site) {
        return disputes(site).list(ADMIN, 1).stream()
                .map(Disputes.Listed::beacon)
                .toList();
    }

    private static List<String> owners(TestSite site, HexId id) {
        return site.find(id.digits()).orElseThrow().all().stream()
                .map(one -> one.get(Field.OWNER_NAME))
                .toList();
    }

    private static void assertRefused(RefusedException.Kind kind, Runnable action) {
        assertThatThrownBy(action::run)
                .isInstanceOfSatisfying(
                        RefusedException.class, e -> assertThat(e.kind()).isEqualTo(kind));
    }
}
