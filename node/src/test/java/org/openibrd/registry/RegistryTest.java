package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Write;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.RefusedException;

@ParameterizedClass
@EnumSource(Dialect.class)
class RegistryTest {
    private static final Precondition ANY = new Precondition.Any();
    private static final Actor VISITOR = new Actor.Visitor("192.0.2.7");

    @Parameter
    Dialect dialect;

    @TempDir
    Path folder;

    @AutoClose
    TestSite site;

    @AutoClose
    TestSite other;

    Registry registry;

    @BeforeEach
    void found() throws IOException {
        site = TestSite.found(folder, "north", dialect);
        registry = site.node.registry;
    }

    @Test
    void aRegistrationIsFoundAndItsIdCannotBeTakenAgain() {
        registry.register(VISITOR, Samples.withCredentials(Samples.epirb(1)));

        Registration found = site.find(Samples.epirbId(1)).orElseThrow().holder();
        assertThat(found.entered())
                .containsEntry("VehicleName", "Étoile")
                .doesNotContainKeys("Password", "ChallengeQuestion");
        assertThat(found.get(Field.PROTOCOL)).isEqualTo("EPIRB SERIAL (STANDARD)");
        assertThat(site.node.ledger.get(Registrations.ref(found.key())).toString())
                .contains("$argon2id$")
                .doesNotContain("harbour42");
        assertThat(site.find(Samples.epirbId(2))).isEmpty();
        assertThatThrownBy(() -> site.register(Samples.epirb(1)))
                .hasMessageContaining("registered already")
                .hasMessageNotContaining("Marsh");
    }

    @Test
    void aLongIdAndItsCutFindEachOther() {
        HexId id = HexIdBuilder.of(Protocol.SGB_NONE, 232).tac(10_001).serial(5).encode();
        Map<Field, String> fields = Samples.plb(1);
        fields.put(Field.HEX_ID, id.digits());
        site.register(fields);

        assertThat(site.find(id.cut().digits()).orElseThrow().holder().hexId()).isEqualTo(id);
        fields.put(Field.HEX_ID, id.cut().digits());
        assertThatThrownBy(() -> site.register(fields)).hasMessageContaining("registered already");
    }

    @Test
    void anEditWritesOnlyWhatChangedAndTheHistoryShowsIt() {
        Registration first = site.register(Samples.epirb(1));
        site.clock.move(Duration.ofHours(1));
        edit(site, first, Map.of(Field.OWNER_NAME, "Ann Marsh", Field.STATUS, "lost", Field.EMAIL, ""));
        edit(site, first, Map.of(Field.STATUS, "LOST"));
        Registration last = edit(site, first, Map.of(Field.STATUS, "STOLEN"));

        assertThat(last.get(Field.PREVIOUS_STATUS)).isEqualTo("LOST");
        List<Change> changes = site.node.ledger.history(Registrations.ref(first.key()));
        assertThat(changes).hasSize(3);
        assertThat(changes.get(1).writes())
                .extracting(Write::group)
                .containsExactlyInAnyOrder("status", "EmailAddress", "edit");
        assertThat(site.node.history.of(TestSite.OPERATOR, first.key()).get(1).differences())
                .contains(new History.Difference(Field.EMAIL, "ann@example.org", ""));
        assertThat(site.node.history.at(
                        TestSite.OPERATOR, first.key(), first.created().plusSeconds(60)))
                .contains(first);
    }

    @Test
    void aStaleEditIsRefusedOnlyWhereItWouldOverwrite() {
        Registration seen = site.register(Samples.epirb(1));
        edit(site, seen, Map.of(Field.PRIMARY_NAME, "Cara Holt"));
        Precondition shown = new Precondition.Shown(seen.fields());

        assertThatThrownBy(
                        () -> registry.edit(TestSite.OPERATOR, seen.key(), Map.of(Field.PRIMARY_PHONE1, "123"), shown))
                .hasMessageContaining("Someone else");
        assertThatThrownBy(() -> registry.edit(
                        TestSite.OPERATOR,
                        seen.key(),
                        Map.of(Field.COLOR, "Red"),
                        new Precondition.Versions(Set.of(seen.version()))))
                .hasMessageContaining("Someone else");
        assertThat(registry.edit(TestSite.OPERATOR, seen.key(), Map.of(Field.COLOR, "Red"), shown)
                        .registration()
                        .get(Field.PRIMARY_NAME))
                .isEqualTo("Cara Holt");
        assertThatThrownBy(() -> edit(site, seen, Map.of(Field.OWNER_NAME, " ")))
                .isInstanceOf(ValidationException.class);
        assertThatThrownBy(() -> edit(site, seen, Map.of(Field.HEX_ID, Samples.epirbId(2))))
                .isInstanceOf(ValidationException.class);
    }

    @Test
    void eachRoleSeesAndDoesOnlyItsOwn() {
        Registration record = site.register(Samples.epirb(1));
        Actor inspector = site.user("ines", Role.INSPECTOR);
        Actor sar = site.user("rcc", Role.SAR);
        Actor foreign = site.user("chile", Role.PROVIDER, 725);
        Actor stranger = new Actor.Owner("another key", record.hexId(), "");

        assertThat(registry.find(inspector, record.hexId())
                        .orElseThrow()
                        .holder()
                        .fields()
                        .values())
                .contains("Étoile")
                .noneMatch(value -> value.contains("Marsh") || value.contains("+44") || value.contains("@"));
        assertThat(site.node.history.of(inspector, record.key()).toString())
                .contains("Étoile")
                .doesNotContain("Marsh");
        assertThat(registry.find(sar, record.hexId())).map(Dossier::holder).contains(record);
        for (Actor actor : List.of(foreign, stranger, VISITOR)) {
            assertThatThrownBy(() -> registry.find(actor, record.hexId())).isInstanceOf(RefusedException.class);
            assertThatThrownBy(() -> registry.get(actor, record.key())).isInstanceOf(RefusedException.class);
        }
        for (Actor actor : List.of(inspector, sar, foreign)) {
            assertThatThrownBy(() -> registry.edit(actor, record.key(), Map.of(Field.COLOR, "Red"), ANY))
                    .hasMessageStartingWith("Your");
            assertThatThrownBy(() -> registry.register(actor, Samples.plb(2))).hasMessageStartingWith("Your");
        }
    }

    @Test
    void aCountrysPolicyTurnsOwnersAwayButNotItsProvider() {
        String contact = site.node.policies.save(
                TestSite.OPERATOR, new PointOfContact("", "Example Registry", "+44 20 7946 0999", "", "", ""));
        site.node.policies.set(
                TestSite.OPERATOR, List.of(new Policy(232, BeaconKind.PLB, Policy.Registrar.ELSEWHERE, contact, true)));

        assertThatThrownBy(() -> registry.register(VISITOR, Samples.withCredentials(Samples.plb(1))))
                .hasMessageContaining("Example Registry");
        registry.register(VISITOR, Samples.withCredentials(Samples.epirb(1)));
        assertThat(registry.register(site.user("uk", Role.PROVIDER, 232), Samples.plb(1))
                        .registration()
                        .get(Field.BLOCK_ID))
                .isEqualTo("uk");
    }

    @Test
    void twoPeopleWhoRegisterOneIdAtTwoSitesAreNeverMerged() throws IOException {
        secondSite();
        Map<Field, String> rival = Samples.withCredentials(Samples.plb(1));
        rival.put(Field.OWNER_NAME, "Dev Patel");
        registry.register(VISITOR, Samples.withCredentials(Samples.plb(1)));
        other.node.registry.register(VISITOR, rival);
        swap();

        Dossier dossier = other.find(Samples.plbId(1)).orElseThrow();
        assertThat(dossier.all())
                .extracting(one -> one.get(Field.OWNER_NAME))
                .containsExactly("Ann Marsh", "Dev Patel");
        assertThat(site.find(Samples.plbId(1))).contains(dossier);
    }

    @Test
    void oneProviderSendingToTwoSitesMakesOneRegistrationOfTheLaterSending() throws IOException {
        secondSite();
        Actor provider = site.user("uk", Role.PROVIDER, 232);
        Map<Field, String> earlier = Samples.plb(1);
        earlier.put(Field.ALTERNATE_NAME, "Cara Holt");
        registry.register(provider, earlier);
        other.node.registry.register(provider, Samples.plb(1));
        swap();

        Dossier dossier = site.find(Samples.plbId(1)).orElseThrow();
        assertThat(dossier.otherClaims()).isEmpty();
        assertThat(dossier.holder().has(Field.ALTERNATE_NAME)).isFalse();
        assertThat(dossier.holder().conflicts())
                .extracting(Registration.Conflict::values)
                .containsExactly(Map.of(Field.ALTERNATE_NAME, "Cara Holt"));
    }

    @Test
    void aContactMergesAsAWholeAndTheLoserIsListed() throws IOException {
        secondSite();
        Registration record = site.register(Samples.plb(1));
        swap();
        edit(site, record, Map.of(Field.PRIMARY_NAME, "Cara Holt", Field.COLOR, "Red"));
        edit(other, record, Map.of(Field.PRIMARY_PHONE1, "+44 20 7946 0003"));
        swap();

        Registration merged = site.find(Samples.plbId(1)).orElseThrow().holder();
        assertThat(merged.fields())
                .containsEntry(Field.PRIMARY_NAME, "Ben Marsh")
                .containsEntry(Field.PRIMARY_PHONE1, "+44 20 7946 0003")
                .containsEntry(Field.COLOR, "Red");
        assertThat(merged.conflicts())
                .extracting(conflict -> conflict.values().get(Field.PRIMARY_NAME))
                .containsExactly("Cara Holt");
    }

    /** A site that hears of nothing until {@link #swap}, and whose clock is later. */
    private void secondSite() throws IOException {
        other = TestSite.found(folder, "south", dialect);
        KeySalt.install(other.node.database, site.node.secret);
        other.clock.move(Duration.ofMinutes(10));
    }

    private void swap() {
        other.node.ledger.receive(site.node.ledger.lackedBy(other.node.ledger.versionVector(), 100, 1_000_000));
        site.node.ledger.receive(other.node.ledger.lackedBy(site.node.ledger.versionVector(), 100, 1_000_000));
    }

    private static Registration edit(TestSite at, Registration record, Map<Field, String> changes) {
        return at.node
                .registry
                .edit(TestSite.OPERATOR, record.key(), changes, ANY)
                .registration();
    }
}
