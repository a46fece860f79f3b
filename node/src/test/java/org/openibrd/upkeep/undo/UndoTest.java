package org.openibrd.upkeep.undo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Timestamp;
import org.openibrd.ledger.Write;
import org.openibrd.owners.Trips;
import org.openibrd.owners.Uses;
import org.openibrd.registry.Attribution;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Tenure;
import org.openibrd.registry.disputes.Disputes;
import org.openibrd.rescue.SarNote;
import org.openibrd.rescue.SarNotes;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.undo.Effect.Kind;

@Tag("slow")
class UndoTest extends UndoFixture {
    @Test
    void fieldsStatusesAndWhoSaysSoGoBackAndASecondRunWritesNothing() {
        edit(thief, Map.of(Field.PHONE1, EVIL, Field.CITY, "Nowhere", Field.VEHICLE_NAME, ""));
        edit(thief, Map.of(Field.STATUS, "DESTROYED", Field.EMAIL, "zed@example.org"));
        new Uses(site.node.ledger, site.node.policies, site.node.saves)
                .add(thief, before.key(), Map.of("environment", "land", "activity", "hiking"));
        Registration harmed = holder();

        List<Effect> preview = run(byThief(), true);
        assertThat(holder()).isEqualTo(harmed);
        assertThat(preview)
                .singleElement()
                .extracting(Effect::line)
                .asString()
                .contains("Revert: " + id(), "Phone1Num \"" + EVIL + "\" -> \"+44 7700 900001\"");

        assertThat(undoThief()).isEqualTo(preview);
        Registration after = holder();
        assertThat(after.fields()).isEqualTo(before.fields());
        assertThat(after.uses()).isEmpty();
        assertThat(Attribution.of(after)).isEqualTo(Attribution.of(before));
        assertThat(undoThief()).isEmpty();
        assertThat(holder()).isEqualTo(after);
    }

    @Test
    void aLaterEditStaysEvenInTheSameContact() {
        edit(thief, Map.of(Field.PRIMARY_PHONE1, EVIL, Field.PHONE1, EVIL, Field.COLOR, "Black"));
        edit(before.owner(""), Map.of(Field.PRIMARY_ADDRESS1, "1 Quay Street", Field.COLOR, "Red"));

        undoThief();

        assertThat(holder().entered())
                .isEqualTo(named(
                        with(before.fields(), Map.of(Field.PRIMARY_ADDRESS1, "1 Quay Street", Field.COLOR, "Red"))));
        assertThat(Attribution.of(holder()).orElseThrow().party()).isEqualTo(Attribution.Party.OWNER);
    }

    @Test
    void aFormerContactsNumberDoesNotComeBackUnderANewContactsName() {
        edit(provider, Map.of(Field.PRIMARY_PHONE2, "+44 20 7946 0003", Field.PRIMARY_PHONE2_TYPE, "WORK"));
        edit(thief, Map.of(Field.PRIMARY_PHONE2, "", Field.PRIMARY_PHONE2_TYPE, ""));
        edit(before.owner(""), Map.of(Field.PRIMARY_NAME, "Carl Dune", Field.PRIMARY_PHONE1, "+44 20 7946 0009"));

        undoThief();

        assertThat(holder().get(Field.PRIMARY_NAME)).isEqualTo("Carl Dune");
        assertThat(holder().fields()).doesNotContainKeys(Field.PRIMARY_PHONE2, Field.PRIMARY_PHONE2_TYPE);
    }

    @Test
    void theProvidersNextUploadIsNotOutrankedByTheBadEditOrItsUndo() {
        edit(thief, Map.of(Field.CITY, "Oban", Field.COLOR, "Black"));
        undoThief();

        assertThat(upload(provider, with(ann, Map.of(Field.CITY, "Oban"))).out())
                .doesNotContain("KEPT");

        assertThat(holder().get(Field.CITY)).isEqualTo("Oban");
        assertThat(Attribution.of(holder()).orElseThrow().party()).isEqualTo(Attribution.Party.PROVIDER);
    }

    @Test
    void whatTheOwnerGaveStillOutranksTheProvidersOldValue() {
        edit(before.owner(""), Map.of(Field.PHONE1, "+44 7700 900123"));
        edit(thief, Map.of(Field.PHONE1, EVIL));
        undoThief();

        upload(provider, ann);

        assertThat(holder().get(Field.PHONE1)).isEqualTo("+44 7700 900123");
    }

    @Test
    void theOwnerComesBackWithHerPasswordAfterAFormNamedAnother() {
        edit(thief, ZED);

        assertThat(undoThief()).extracting(Effect::kind).containsExactly(Kind.REOPEN, Kind.CLOSE);

        assertAnnAloneHolds();
        assertThat(opens(ZED.get(Field.PASSWORD))).isFalse();
        assertThat(upload(provider, ann).out()).doesNotContain("HELD BACK");
        assertThat(undoThief()).isEmpty();
        // Zed never owned it, so a real sale to him is no return of a former owner.
        upload(provider, with(ann, ZED));
        assertThat(holder().get(Field.OWNER_NAME)).isEqualTo("Zed Impostor");
    }

    @Test
    void oneUploadIsUndoneAndTheSameSendersOthersStay() {
        Map<Field, String> created = Samples.plb(serial);
        upload(provider, List.of(with(ann, ZED), created));
        String id = lastUpload();
        Map<Field, String> later = Samples.plb(1_000 + serial);
        upload(provider, later);

        assertThat(site.ibrd("undo", "--upload", id).ok())
                .endsWith("close 2, reopen 1, remove 0, check 0, not reverted 0.");

        assertAnnAloneHolds();
        assertThat(site.find(created.get(Field.HEX_ID))).isEmpty();
        assertThat(site.find(later.get(Field.HEX_ID))).isPresent();
        upload(provider, created);
        assertThat(site.find(created.get(Field.HEX_ID))).isPresent();
    }

    @Test
    void aMigrationIsAnUploadToo() {
        Ibrd.Result imported = Ibrd.feed(
                csv(List.of(with(ann, Map.of(Field.COLOR, "Black")))),
                "import",
                "-",
                "--migrate",
                "--home",
                site.home.root());
        assertThat(imported.err()).contains("ibrd undo --upload " + lastUpload());

        site.ibrd("undo", "--upload", lastUpload()).ok();

        assertAnnAloneHolds();
    }

    @Test
    void whatAThiefDidAsTheOwnerWithHisOwnPasswordGoesToo() {
        Tenure tenure = Tenure.of(site.node.ledger, before);
        edit(thief, Map.of(Field.PASSWORD, "a thief's own phrase", Field.EMAIL, "zed@example.org"));
        edit(before.owner(""), Map.of(Field.PHONE1, EVIL));
        edit(before.owner(""), Map.of(Field.PASSWORD, "his second long phrase"));

        List<Effect> effects = undoThief();

        assertThat(effects).extracting(Effect::kind).containsExactly(Kind.REVERT, Kind.CHECK);
        assertThat(effects.getFirst().text())
                .contains("Password [HIDDEN] -> [HIDDEN]")
                .doesNotContain("$");
        assertThat(Tenure.of(site.node.ledger, holder())).isEqualTo(tenure);
        assertAnnAloneHolds();
        assertThat(opens("his second long phrase")).isFalse();
        edit(before.owner(""), Map.of(Field.COLOR, "Red"));
        undoThief();
        assertThat(holder().get(Field.COLOR)).isEqualTo("Red");
    }

    @Test
    void anUploadedPasswordGoesAlsoAfterASignInHasRehashedIt() {
        upload(provider, with(ann, Map.of(Field.PASSWORD, "mistaken99")));
        String id = lastUpload();
        assertThat(opens("mistaken99")).isTrue();
        edit(before.owner(""), Map.of(Field.COLOR, "Red"));

        site.ibrd("undo", "--upload", id).ok();

        assertThat(opens("mistaken99")).isFalse();
        assertThat(opens("harbour42")).isTrue();
        assertThat(holder().get(Field.COLOR)).isEqualTo("Red");
    }

    @Test
    void aSettledClaimIsAClaimAgain() {
        registerAsVisitor(with(ann, ZED), RegistrationState.CLAIM);
        Registration claim = dossier().otherClaims().getFirst();
        Disputes disputes = new Disputes(site.node.database, site.node.ledger, site.node.letters, site.node.outbox);
        disputes.award(thief, id(), claim.key(), disputes.of(thief, id()).rivalsVersion());
        assertThat(holder().key()).isEqualTo(claim.key());

        undoThief();

        assertThat(holder().key()).isEqualTo(before.key());
        assertThat(dossier().otherClaims()).extracting(Registration::state).containsExactly(RegistrationState.CLAIM);
    }

    @Test
    void aRealSaleSinceIsNotUndone() {
        edit(thief, ZED);
        upload(provider, with(ann, BUYER));

        assertThat(undoThief()).extracting(Effect::kind).containsExactly(Kind.CHECK);

        assertThat(dossier().all()).extracting(one -> one.get(Field.OWNER_NAME)).containsExactly("Olga Buyer");
    }

    @Test
    void anOwnerWhoseIdAStrangerTookMeanwhileIsShownAsAClaim() {
        site.node.ledger.update(transaction ->
                new RegistrationWriter(transaction, thief).setState(before.key(), RegistrationState.CLOSED, "dismiss"));
        registerAsVisitor(with(ann, BUYER), RegistrationState.OPEN);

        undoThief();

        assertThat(dossier().otherClaims()).extracting(Registration::key).containsExactly(before.key());
    }

    @Test
    void anImpostorsRecordThatOthersEditedBecomesAClaimWithoutHisPassword() {
        edit(thief, ZED);
        edit(provider, Map.of(Field.COLOR, "Red"));

        undoThief();

        assertThat(holder().key()).isEqualTo(before.key());
        assertThat(dossier().otherClaims()).singleElement().satisfies(claim -> {
            assertThat(claim.state()).isEqualTo(RegistrationState.CLAIM);
            assertThat(claim.get(Field.COLOR)).isEqualTo("Red");
        });
        assertThat(opens(ZED.get(Field.PASSWORD))).isFalse();
        assertThat(undoThief()).isEmpty();
    }

    @Test
    void anErasedPersonNeverComesBack() {
        edit(thief, ZED);
        site.ibrd("erase", id(), "--only", before.key(), "--yes").ok();

        undoThief();

        assertThat(site.find(id().digits())).isEmpty();
    }

    @Test
    void norDoesAPersonWhoRegisteredAgainAndWasThenErased() {
        site.node.ledger.update(transaction ->
                new RegistrationWriter(transaction, thief).setState(before.key(), RegistrationState.CLOSED, "dismiss"));
        site.ibrd("erase", id(), "--only", site.register(ann).key(), "--yes").ok();

        assertThat(undoThief()).extracting(Effect::kind).containsExactly(Kind.CHECK);

        assertThat(site.find(id().digits())).isEmpty();
    }

    @Test
    void notesAndTripsGoAndWhatCannotBeRevertedIsListed() {
        SarNotes notes = new SarNotes(site.node.ledger);
        Trips trips = new Trips(site.node.ledger, site.node.policies, site.node.saves);
        String kind = SarNote.Kind.OFFERED.getFirst().code();
        SarNote honest = notes.add(TestSite.OPERATOR, before, kind, "Seen in harbour");
        notes.withdraw(
                thief,
                before,
                notes.add(TestSite.OPERATOR, before, kind, "Lost").id());
        notes.add(thief, before, kind, "Ignore this beacon");
        Instant now = site.clock.instant();
        trips.add(
                thief,
                before.key(),
                Map.of(
                        "from",
                        now.toString(),
                        "until",
                        now.plus(Duration.ofDays(2)).toString(),
                        "route",
                        "Nowhere"));
        site.node.accounts.add(thief, "backdoor", Role.ADMIN, Set.of(), "door@example.org");
        site.node.tokens.issue(thief, "uk");
        Registration other = site.register(Samples.plb(serial));
        site.node.ledger.update(transaction -> transaction.erase(other.key().ref(), thief.author()));

        assertThat(undoThief())
                .extracting(effect -> effect.kind().label() + " " + effect.subject())
                .containsExactlyInAnyOrder(
                        "Remove " + id(),
                        "Remove " + id(),
                        "Not reverted " + id(),
                        "Not reverted " + other.hexId(),
                        "Not reverted account backdoor",
                        "Not reverted token of uk");

        assertThat(site.node.ledger.startingWith(SarNotes.TYPE, id().digits())).hasSize(1);
        assertThat(notes.of(thief, before)).containsExactly(honest);
        assertThat(trips.of(thief, before)).isEmpty();
    }

    @Test
    void anUndoCanBeUndoneAndAnAccountCanUndoItselfTwice() {
        edit(thief, Map.of(Field.COLOR, "Black"));
        Actor hasty = site.user("hasty", Role.ADMIN);
        undo.run(hasty, byThief(), false, effect -> {});

        run(undo.user("HASTY", Instant.EPOCH, Optional.empty()), false);
        assertThat(holder().get(Field.COLOR)).isEqualTo("Black");

        undo.run(thief, byThief(), false, effect -> {});
        Registration once = holder();
        undo.run(thief, byThief(), false, effect -> {});
        assertThat(holder()).isEqualTo(once);
        assertThat(once.fields()).isEqualTo(before.fields());
    }

    @Test
    void onlyChangesOfThePeriodAreUndone() {
        edit(thief, Map.of(Field.COLOR, "Red"));
        Instant since = site.clock.instant().plusMillis(1);
        letTimePass();
        edit(thief, Map.of(Field.CITY, "Nowhere"));
        Instant until = site.clock.instant().plusMillis(1);
        letTimePass();
        edit(thief, Map.of(Field.BEACON_MODEL, "X1"));

        run(undo.user(thief.name(), since, Optional.of(until)), false);

        assertThat(holder().entered())
                .isEqualTo(named(with(before.fields(), Map.of(Field.COLOR, "Red", Field.BEACON_MODEL, "X1"))));
    }

    @Test
    void aStolenSiteCannotHideBehindItsClockOrBeatAnEditThatItDidNotSee() {
        site.node.ledger.update(
                transaction -> transaction.set(new Ref("site", "stolen"), thief.author(), "add", Map.of("rank", "9")));
        Instant since = site.clock.instant().minusSeconds(60);
        edit(provider, Map.of(Field.COLOR, "Red"));
        site.node.ledger.receive(List.of(
                fromStolenSite(1, since.minusSeconds(1), "BeaconModel", "Honest"),
                fromStolenSite(2, since.plus(Duration.ofDays(900)), "Color", "Black"),
                fromStolenSite(3, since.minusSeconds(9), "VehicleName", "Backdated")));
        assertThat(holder().conflicts()).hasSize(2);

        run(undo.site("stolen", since), false);

        assertThat(holder().conflicts()).isEmpty();
        assertThat(holder().entered())
                .isEqualTo(named(with(before.fields(), Map.of(Field.COLOR, "Red", Field.BEACON_MODEL, "Honest"))));
    }

    @Test
    void changesForgedInThisSitesNameOrInNobodysAreFoundWhateverTimeTheyGive() {
        Instant since = site.clock.instant();
        edit(provider, Map.of(Field.BEACON_MODEL, "Honest"));
        Change honest = site.node.ledger.history(before.key().ref()).getLast();
        site.node.ledger.receive(List.of(
                forged("north", honest.origin(), honest.number() + 1, honest.id(), "CallSign", Map.of()),
                forged("north", "north~new", 1, 0, "Color", Map.of()),
                forged("ghost", "ghost~1", 1, 0, "MMSI", Map.of())));
        Registration harmed = holder();
        assertThat(harmed.entered()).containsValue("Forged");

        assertThat(site.ibrd("undo", "--forged", "--since", since, "--dry-run").ok())
                .contains("Revert: " + id());
        assertThat(holder()).isEqualTo(harmed);
        site.ibrd("undo", "--forged", "--since", since).ok();

        assertThat(holder().conflicts()).isEmpty();
        assertThat(holder().entered()).isEqualTo(named(with(before.fields(), Map.of(Field.BEACON_MODEL, "Honest"))));
        assertThat(run(undo.forged(since), false)).isEmpty();
    }

    @Test
    void aChangeThatIsDressedAsAnUndoIsUndoneToo() {
        site.node.ledger.receive(List.of(forged("nowhere", "nowhere~1", 1, 0, "CallSign", Map.of("Undone", ""))));
        site.node.ledger.receive(List.of(forged("nowhere", "nowhere~2", 1, 0, "MMSI", Map.of("Undone", "none"))));

        run(undo.forged(site.clock.instant()), false);

        assertThat(holder().entered()).isEqualTo(before.entered());
    }

    @Test
    void anOwnersAccountGetsItsAddressAndPasswordBackAndLosesAThiefsLink() {
        OwnerAccounts accounts = site.node.ownerAccounts;
        OwnerAccount own = accounts.write(
                transaction -> accounts.create(transaction, "", "own@example.org", Language.EN, "her hash"));
        Instant since = site.clock.instant().plusMillis(1);
        letTimePass();
        Actor.AccountHolder intruder = own.holder("192.0.2.6");
        accounts.write(transaction -> accounts.setPassword(transaction, intruder, Language.EN, "his hash"));
        accounts.write(transaction -> accounts.setEmail(transaction, intruder, "zed@example.org"));
        site.node.accountLinks.add(intruder, before);

        assertThat(run(undo.user("ZED@example.org", since, Optional.empty()), false))
                .extracting(Effect::kind)
                .containsExactlyInAnyOrder(Kind.REVERT, Kind.REMOVE);

        assertThat(accounts.withAddress("zed@example.org")).isEmpty();
        assertThat(accounts.withAddress("own@example.org")).hasSize(1);
        assertThat(site.node
                        .ledger
                        .get(new Ref(OwnerAccounts.TYPE, own.key()))
                        .groups()
                        .values())
                .anyMatch(group -> group.values().containsValue("her hash"));
        assertThat(site.node.accountLinks.registrations(own.key())).isEmpty();
    }

    @Test
    void itIsForAdministratorsAndBadArgumentsAreExplained() {
        assertThatThrownBy(() -> undo.run(provider, byThief(), true, effect -> {}))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("role");
        Map.of(
                        List.of("--user", "uk"), "Give one of",
                        List.of("--user", "uk", "--since", "yesterday"), "Give a time",
                        List.of("--user", "uk", "--since", "2999-01-01 09:30 UTC"), "has not come",
                        List.of("--user", "nobody", "--since", "2020-01-01"), "No account",
                        List.of("--site", "nowhere", "--since", "2020-01-01T09:30-03:00"), "No site",
                        List.of("--upload", "%"), "16 hex digits",
                        List.of("--upload", "0123456789abcdef"), "no change of that upload")
                .forEach((arguments, message) -> {
                    List<Object> line = new ArrayList<>(List.of("undo"));
                    line.addAll(arguments);
                    Ibrd.Result result = site.ibrd(line.toArray());
                    assertThat(result.status()).isEqualTo(1);
                    assertThat(result.err()).contains(message);
                });
    }

    private Change forged(
            String named, String origin, long number, long previous, String field, Map<String, String> undone) {
        Instant longAgo = Instant.parse("2020-01-01T00:00:00Z");
        List<Write> writes = new ArrayList<>(List.of(new Write(field, List.of(), Map.of(field, "Forged"))));
        if (!undone.isEmpty()) {
            writes.add(new Write("Undone", List.of(), undone));
        }
        return new Change(
                origin,
                number,
                previous,
                new Timestamp(site.clock.millis() + 1, named, 1_000L + Math.abs((origin + field).hashCode())),
                before.key().ref(),
                longAgo,
                provider.author(),
                "edit",
                writes);
    }

    private Change fromStolenSite(long number, Instant at, String field, String value) {
        return new Change(
                "stolen~1",
                number,
                number - 1,
                new Timestamp(at.toEpochMilli(), "stolen", number),
                before.key().ref(),
                at,
                provider.author(),
                "edit",
                List.of(new Write(field, List.of(), Map.of(field, value))));
    }
}
