package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.TestSite.OPERATOR;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.SignIns;
import org.openibrd.app.UploadModule;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.ErasedWords;
import org.openibrd.registry.Field;
import org.openibrd.registry.Finding;
import org.openibrd.registry.Finding.Reason;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.Outcome.Fate;
import org.openibrd.upload.file.CodePages;
import org.openibrd.upload.file.UploadFile;

/** A provider sends one row week after week, while the beacon's life goes on. */
class WeeklyFileTest {
    private static final Actor VISITOR = new Actor.Visitor("192.0.2.1");
    private static final Map<Field, String> ZED = Map.of(
            Field.OWNER_NAME, "Zed Newowner",
            Field.PHONE1, "+44 7700 900700",
            Field.EMAIL, "zed@example.org",
            Field.PRIMARY_NAME, "Yan Newowner",
            Field.PRIMARY_PHONE1, "+44 7700 900701",
            Field.PASSWORD, "");

    private static TestSite site;
    private static Actor provider;
    private static int serial;
    private Map<Field, String> ann;

    @BeforeAll
    static void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE);
        provider = site.user("uk", Role.PROVIDER, Samples.COUNTRY);
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @BeforeEach
    void nextBeacon() {
        ann = with(Samples.epirb(++serial), Map.of(Field.PASSWORD, "harbour42"));
    }

    @Test
    void anotherOwnerGetsAnotherRegistrationAndTheFormerIsTold() throws IOException {
        send(ann);
        Registration former = holder();
        String session = ((SignIns.Outcome.Opened) signIn("harbour42")).token();
        ownerSets(Map.of(Field.STATUS, "LOST"));

        assertThat(reasons(send(with(ann, ZED)))).containsExactly(Reason.NEW_OWNER);

        assertThat(holder().key()).isNotEqualTo(former.key());
        assertThat(holder().status()).isEqualTo("active");
        assertThat(opens("harbour42")).isFalse();
        assertThat(site.node.signIns.resume(session, "")).isEmpty();
        assertThat(letters(former)).contains("closed");
    }

    @Test
    void nothingOutsideD004PassesToARelativeWhoKeepsTheHomePhone() throws IOException {
        send(ann);
        ownerSets(Map.of(Field.STATUS, "SOLD", Field.BUYER_CONTACT, "Ben", Field.LANGUAGE, "ru", Field.KIND, "PLB"));

        assertThat(reasons(send(with(ann, Map.of(Field.OWNER_NAME, "Ben Marsh")))))
                .contains(Reason.UNCLEAR_OWNER);

        assertThat(holder().fields().keySet()).noneMatch(field -> field.source() == Field.Source.EXTRA);
    }

    @Test
    void aClaimIsNotFilledEvenIfItWasPutOnTheSendersList() throws IOException {
        create(VISITOR, with(ann, Map.of(Field.BLOCK_ID, "uk")), RegistrationState.CLAIM);
        Registration claim = holder();

        assertThat(send(with(ann, Map.of(Field.CITY, "Oban"))).fate()).isEqualTo(Fate.CREATED);

        assertThat(site.find(ann.get(Field.HEX_ID)).orElseThrow().otherClaims()).containsExactly(claim);
    }

    @Test
    void theSellersPasswordIsNotGivenToTheBuyerThisWeekOrLater() throws IOException {
        send(ann);
        Map<Field, String> row = with(with(ann, ZED), Map.of(Field.PASSWORD, "harbour42"));

        assertThat(reasons(send(row))).containsExactly(Reason.NEW_OWNER, Reason.FORMER_SECRET);
        assertThat(reasons(send(row))).containsExactly(Reason.FORMER_SECRET);
        assertThat(reasons(send(provider, row, true))).containsExactly(Reason.FORMER_SECRET);
        assertThat(opens("harbour42")).isFalse();
    }

    @Test
    void aMarriedNameKeepsTheRegistrationButARelativeDoesNot() throws IOException {
        send(ann);
        Registration first = holder();
        ownerSets(Map.of(Field.PHONE1, "+44 7700 900555", Field.EMAIL, "moor@example.org"));

        assertThat(reasons(send(with(ann, Map.of(Field.OWNER_NAME, "Ann Moor")))))
                .contains(Reason.RENAMED);
        assertThat(holder().key()).isEqualTo(first.key());
        assertThat(holder().get(Field.PHONE1)).isEqualTo("+44 7700 900555");
        assertThat(opens("harbour42")).isTrue();

        assertThat(reasons(send(with(ann, Map.of(Field.OWNER_NAME, "Ben Marsh")))))
                .contains(Reason.NEW_OWNER);
        assertThat(opens("harbour42")).isFalse();
    }

    @Test
    void aSellerIsHeldBackHoweverSpeltUntilTheSenderInsists() throws IOException {
        send(ann);
        sell(with(with(ann, ZED), Map.of(Field.PASSWORD, "")));
        VersionVector before = site.node.ledger.versionVector();

        for (String name : List.of("Ann Marsh", "MARSH, A.", "Ann Moor")) {
            Outcome outcome = send(with(ann, Map.of(Field.OWNER_NAME, name)));
            assertThat(outcome.fate()).as(name).isEqualTo(Fate.HELD_BACK);
            assertThat(reasons(outcome)).containsExactly(Reason.FORMER_OWNER);
        }
        assertThat(site.node.ledger.versionVector()).isEqualTo(before);

        assertThat(reasons(send(provider, ann, true))).containsExactly(Reason.NEW_OWNER);
        assertThat(send(ann).fate()).isEqualTo(Fate.UNCHANGED);
        assertThat(opens("harbour42")).isTrue();
    }

    @Test
    void aSellerIsNotMistakenForABuyerOfTheSameName() throws IOException {
        send(ann);
        sell(with(with(ann, ZED), Map.of(Field.OWNER_NAME, "Ann Marsh")));

        assertThat(send(ann).fate()).isEqualTo(Fate.HELD_BACK);
    }

    @Test
    void whatTheOwnerChangedStaysAndWhatTheProviderChangedApplies() throws IOException {
        send(ann);
        ownerSets(Map.of(Field.PRIMARY_PHONE1, "+44 7700 900555", Field.COLOR, "Red"));
        VersionVector before = site.node.ledger.versionVector();

        Outcome repeated = send(with(ann, Map.of(Field.PRIMARY_PHONE1, "020 7946 0002")));

        assertThat(repeated.findings())
                .containsExactly(
                        new Finding(Reason.NEWER_FROM_OWNER, Field.PRIMARY_PHONE1),
                        new Finding(Reason.NEWER_FROM_OWNER, Field.COLOR));
        assertThat(site.node.ledger.versionVector()).isEqualTo(before);

        int letters = letters(holder()).size();
        send(with(ann, Map.of(Field.PRIMARY_ADDRESS1, "2 Quay St")));
        assertThat(holder().fields())
                .containsEntry(Field.PRIMARY_PHONE1, "+44 7700 900555")
                .containsEntry(Field.PRIMARY_ADDRESS1, "2 Quay St");
        assertThat(letters(holder())).hasSize(letters + 1);

        send(with(ann, Map.of(Field.PRIMARY_PHONE1, "+44 7700 900777")));
        assertThat(holder().get(Field.PRIMARY_PHONE1)).isEqualTo("+44 7700 900777");

        send(provider, ann, true);
        assertThat(holder().fields())
                .containsEntry(Field.PRIMARY_PHONE1, ann.get(Field.PRIMARY_PHONE1))
                .doesNotContainKey(Field.COLOR);
    }

    @Test
    void twoContactsAreNeverMixed() throws IOException {
        send(ann);
        ownerSets(Map.of(Field.PRIMARY_NAME, "Cy Reed", Field.PRIMARY_PHONE2, "+44 7700 900555"));

        send(with(ann, Map.of(Field.PRIMARY_PHONE1, "+44 7700 900777")));
        assertThat(holder().get(Field.PRIMARY_PHONE1))
                .as("not Ben's new number")
                .isEqualTo("+44 20 7946 0002");

        send(with(ann, Map.of(Field.PRIMARY_NAME, "Di Fenn")));
        assertThat(holder().fields())
                .containsEntry(Field.PRIMARY_NAME, "Di Fenn")
                .doesNotContainKey(Field.PRIMARY_PHONE2);
    }

    @Test
    void aProviderMayGoBackOnItsOwnWordButNotOverAnothersOrACorrection() throws IOException {
        Map<Field, String> renamed = with(ann, Map.of(Field.VEHICLE_NAME, "Petrel"));
        send(ann);
        send(renamed);
        assertThat(send(ann).fate()).isEqualTo(Fate.CHANGED);

        send(site.user("island", Role.PROVIDER, Samples.COUNTRY), renamed, false);
        assertThat(reasons(send(ann))).containsExactly(Reason.NEWER_FROM_STAFF);

        site.node.registry.edit(provider, holder().key(), Map.of(Field.VEHICLE_NAME, "Tern"), new Precondition.Any());
        assertThat(reasons(send(renamed))).containsExactly(Reason.NEWER_FROM_STAFF);
    }

    @Test
    void theOwnersPasswordStaysUntilTheProviderGivesANewOne() throws IOException {
        send(ann);
        assertThat(opens("harbour42")).isTrue();
        assertThat(send(ann)).satisfies(outcome -> {
            assertThat(outcome.fate()).isEqualTo(Fate.UNCHANGED);
            assertThat(outcome.findings()).isEmpty();
        });

        ownerSets(Map.of(Field.PASSWORD, "tall-mast-71-gull"));
        assertThat(send(ann).findings()).containsExactly(new Finding(Reason.NEWER_FROM_OWNER, Field.PASSWORD));
        assertThat(opens("harbour42")).isFalse();
        assertThat(opens("tall-mast-71-gull")).isTrue();

        send(with(ann, Map.of(Field.PASSWORD, "lighthouse7")));
        assertThat(opens("lighthouse7")).isTrue();
    }

    @Test
    void anErasedPersonStaysErasedWhoeverSendsThemAndWhenever() throws IOException {
        send(ann);
        site.ibrd("erase", ann.get(Field.HEX_ID), "--yes").ok();
        site.node.ledger.update(transaction -> transaction
                .all(ErasedWords.TYPE)
                .forEach(announcement -> transaction.erase(announcement.ref(), Author.SYSTEM)));

        assertThat(reasons(send(ann))).containsExactly(Reason.ERASED_OWNER);
        assertThat(reasons(send(OPERATOR, with(ann, Map.of(Field.OWNER_NAME, "Ann Moor")), false)))
                .containsExactly(Reason.ERASED_OWNER);
        assertThat(site.find(ann.get(Field.HEX_ID))).isEmpty();

        assertThat(send(with(ann, ZED)).fate()).isEqualTo(Fate.CREATED);
        assertThat(reasons(send(ann))).containsExactly(Reason.ERASED_OWNER);
    }

    @Test
    void aClaimInTheBuyersNameIsNotFilledWithTheBuyersDetails() throws IOException {
        send(ann);
        create(VISITOR, with(ann, ZED), RegistrationState.CLAIM);
        Registration claim =
                site.find(ann.get(Field.HEX_ID)).orElseThrow().otherClaims().getFirst();

        send(with(with(ann, ZED), Map.of(Field.CITY, "Oban")));

        assertThat(holder().get(Field.CITY)).isEqualTo("Oban");
        assertThat(site.find(ann.get(Field.HEX_ID)).orElseThrow().otherClaims()).containsExactly(claim);
    }

    @Test
    void ofTwoOwnersThatCutOffSitesTookTheLaterStands() throws IOException {
        send(ann);
        create(provider, with(ann, ZED), RegistrationState.OPEN);

        assertThat(send(ann).fate()).isEqualTo(Fate.HELD_BACK);
        assertThat(reasons(send(with(ann, ZED)))).containsExactly(Reason.NEW_OWNER);
        assertThat(site.find(ann.get(Field.HEX_ID)).orElseThrow().all())
                .extracting(one -> one.get(Field.OWNER_NAME))
                .containsExactly("Zed Newowner");
    }

    private void sell(Map<Field, String> buyer) {
        Registration seller = holder();
        site.node.ledger.update(transaction ->
                new RegistrationWriter(transaction, VISITOR).setState(seller.key(), RegistrationState.CLOSED, "sell"));
        create(VISITOR, buyer, RegistrationState.OPEN);
    }

    private static void create(Actor by, Map<Field, String> values, RegistrationState state) {
        site.clock.move(Duration.ofDays(1));
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, by)
                .create(new HexId(values.get(Field.HEX_ID)), values, state, by == VISITOR ? "register" : "upload"));
    }

    private void ownerSets(Map<Field, String> values) {
        site.node.registry.edit(holder().owner(""), holder().key(), values, new Precondition.Any());
    }

    private Registration holder() {
        return site.find(ann.get(Field.HEX_ID)).orElseThrow().holder();
    }

    private SignIns.Outcome signIn(String password) {
        return site.node.signIns.signIn(ann.get(Field.HEX_ID), password, "");
    }

    private boolean opens(String password) {
        return signIn(password) instanceof SignIns.Outcome.Opened;
    }

    private static List<String> letters(Registration to) {
        return site.node.database.read(
                handle -> handle.select("SELECT tag FROM mail_queue WHERE tag LIKE ?", "% " + to.key())
                        .map((row, context) -> row.getString(1).replaceFirst(" .*", ""))
                        .list());
    }

    private static List<Reason> reasons(Outcome outcome) {
        return outcome.findings().stream().map(Finding::reason).toList();
    }

    private static Map<Field, String> with(Map<Field, String> row, Map<Field, String> changed) {
        Map<Field, String> values = new EnumMap<>(row);
        values.putAll(changed);
        return values;
    }

    private static Outcome send(Map<Field, String> row) throws IOException {
        return send(provider, row, false);
    }

    private static Outcome send(Actor sender, Map<Field, String> row, boolean overwrite) throws IOException {
        List<Outcome> outcomes = new ArrayList<>();
        try (UploadFile file = UploadFile.spool(
                new ByteArrayInputStream(Sheets.csv(List.of(row)).getBytes(StandardCharsets.UTF_8)),
                site.home.data(),
                CodePages.named(""))) {
            new UploadModule(site.node)
                    .uploads.run(sender, file, new Uploads.Options(false, false, overwrite), outcomes::add);
        }
        return outcomes.getFirst();
    }
}
