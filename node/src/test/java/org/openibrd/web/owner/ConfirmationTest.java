package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.owners.ConfirmationRound;
import org.openibrd.owners.ConfirmationRuns;
import org.openibrd.owners.Confirmations;
import org.openibrd.owners.ExpiryReminders;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.Policy;
import org.openibrd.registry.Policy.Registrar;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Http;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.upkeep.retention.ClockGuard;

class ConfirmationTest {
    private static final Duration TWO_YEARS = Duration.ofDays(732);

    @TempDir
    Path folder;

    @AutoClose
    Mailbox mailbox = new Mailbox().start();

    @Test
    void ownersWhoMayChangeNothingAreNotAsked() throws Exception {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())) {
            RegistrationKey free = add(site, Samples.plb(1), "free@example.org");
            RegistrationKey bound = add(site, Samples.epirb(2), "bound@example.org");
            site.node.policies.set(
                    TestSite.OPERATOR, List.of(new Policy(232, BeaconKind.EPIRB, Registrar.PROVIDER, "", true)));
            site.clock.move(TWO_YEARS);

            ConfirmationRound round = round(site);
            round.step();
            runDay(site, round);

            assertThat(Stream.of(free, bound).map(key -> status(site, key))).containsExactly("SENT", "CHGE");
        }
    }

    @Test
    void anAdministratorSetsTheLeadTimeSeesWhoIsDueAndStartsTheRun() throws Exception {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            RegistrationKey early = add(site, Samples.plb(1), "early@example.org");
            site.clock.move(Duration.ofDays(40));
            RegistrationKey later = add(site, Samples.plb(2), "later@example.org");
            site.clock.move(TWO_YEARS.minusDays(60));
            ConfirmationRound round = round(site);
            round.step();
            runDay(site, round);
            Http admin = Http.as(site.serve(), "duty", Role.ADMIN);
            String page = "/admin/confirmations";
            assertThat(admin.get(page).text()).contains("The last run at this site ended", "Due: 0.");

            Stream.of("91", "-1", "", "ten")
                    .forEach(days -> admin.post(page, "days", days).expect(400));
            assertThat(admin.follow(admin.post(page, "days", "30")).body())
                    .contains("Due: 1.", Samples.plbId(1))
                    .doesNotContain(Samples.plbId(2));
            round.step();
            assertThat(status(site, early)).as("before the next day").isEqualTo("CHGE");

            admin.post(page + "/start").expect(303);
            round.step();
            assertThat(Stream.of(early, later).map(key -> status(site, key))).containsExactly("SENT", "CHGE");
            assertThat(admin.get(page).text()).contains("Run now", "Due: 0.");
            site.node.journal.flush();
            assertThat(admin.get("/admin/logs/access").text()).contains("started the confirmation run");
        }
    }

    @Test
    void thePreviewGoesOnWhereItStoppedAndSendsNothing() throws Exception {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            Node node = site.node;
            node.ledger.update(transaction -> IntStream.range(0, 101).forEach(serial -> {
                Map<Field, String> fields = Samples.plb(serial);
                fields.put(Field.EMAIL, "due@example.org");
                new RegistrationWriter(transaction, TestSite.OPERATOR)
                        .create(new HexId(Samples.plbId(serial)), fields, RegistrationState.OPEN, "upload");
            }));
            site.clock.move(TWO_YEARS);
            var runs = new ConfirmationRuns(node.database, node.ledger, node.peers, node.journal, confirmations(site));

            ConfirmationRuns.Preview first = runs.preview(TestSite.OPERATOR, "");
            ConfirmationRuns.Preview rest = runs.preview(TestSite.OPERATOR, first.next());

            assertThat(first.due()).hasSize(100).doesNotContainAnyElementsOf(rest.due());
            assertThat(rest.due()).hasSize(1);
            assertThat(rest.next()).isEmpty();
            assertThat(node.outbox.backlog().waiting()).isZero();
        }
    }

    @Test
    void aRegistrantCannotFloodTheAddressThatTheyGave() throws Exception {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())
                .serve()) {
            Http registrant = Forms.owner(site, 1, "stranger@example.org");
            RegistrationKey key =
                    site.find(Samples.plbId(1)).orElseThrow().holder().key();

            IntStream.range(0, 20).forEach(i -> registrant.post("/my/confirm").expect(303));
            assertThat(site.node.ledger.history(key.ref())).hasSize(2);
            Waits.eventually(
                    () -> assertThat(site.node.outbox.backlog().waiting()).isZero());
            assertThat(mailbox.to("stranger@example.org")).hasSize(2);

            Actor owner = site.find(Samples.plbId(1)).orElseThrow().holder().owner("");
            IntStream.range(0, 20)
                    .forEach(i -> site.node.registry.edit(
                            owner, key, Map.of(Field.CITY, "Port " + i), new Precondition.Any()));
            Waits.eventually(
                    () -> assertThat(site.node.outbox.backlog().waiting()).isZero());
            assertThat(mailbox.to("stranger@example.org")).hasSize(10);
        }
    }

    @Test
    void nobodyIsAskedWhileTheClockAlarmStands() throws Exception {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            RegistrationKey key = add(site, Samples.plb(1), "due@example.org");
            ConfirmationRound round = round(site);
            site.clock.move(TWO_YEARS);
            round.step();
            runDay(site, round);
            assertThat(status(site, key)).isEqualTo("CHGE");

            vouchForClock(site);
            runDay(site, round);
            assertThat(status(site, key)).isEqualTo("SENT");
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void ownersAreAskedOnceAfterTwoYearsAndOnlyTheirClickConfirms(Dialect dialect) throws Exception {
        try (TestSite site = TestSite.found(folder, "north", dialect, mailbox.settings())) {
            // More than one page of the round.
            site.node.ledger.update(transaction -> IntStream.range(100, 400)
                    .forEach(serial -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                            .create(
                                    new HexId(Samples.plbId(serial)),
                                    Samples.plb(serial),
                                    RegistrationState.OPEN,
                                    "upload")));
            RegistrationKey due = add(site, Samples.plb(1), "due@example.org");
            RegistrationKey bounced = add(site, Samples.plb(900), "gone@example.org");
            RegistrationKey exempt = add(site, Samples.epirb(3), "exempt@example.org");
            RegistrationKey lost = add(site, Samples.plb(4), "lost@example.org");
            site.node.registry.edit(TestSite.OPERATOR, lost, Map.of(Field.STATUS, "LOST"), new Precondition.Any());
            site.node.policies.set(
                    TestSite.OPERATOR, List.of(new Policy(232, BeaconKind.EPIRB, Registrar.OWNERS, "", false)));
            site.clock.move(TWO_YEARS);
            RegistrationKey fresh = add(site, Samples.plb(5), "fresh@example.org");

            ConfirmationRound round = round(site);
            round.step();
            assertThat(status(site, due))
                    .as("before the site has settled as master")
                    .isEqualTo("CHGE");
            runDay(site, round);
            runDay(site, round);
            assertThat(site.node.outbox.backlog().waiting()).isEqualTo(2);
            assertThat(Stream.of(due, bounced, exempt, lost, fresh).map(key -> status(site, key)))
                    .containsExactly("SENT", "SENT", "CHGE", "CHGE", "CHGE");
            confirmations(site).undeliverable("confirmation-request " + bounced);
            assertThat(status(site, bounced)).isEqualTo("UDEL");

            site.serve();
            String link = Forms.find(mailbox.await("due@example.org", "please confirm"), "/confirm\\?t=\\S+");
            Http.Response page = new Http(site).get(link).expect(200);
            assertThat(page.text()).doesNotContain("Marsh");
            assertThat(status(site, due)).isEqualTo("SENT");
            new Http(site).post("/confirm", Forms.filled(page)).expect(200);
            assertThat(status(site, due)).isEqualTo("CFRM");
            mailbox.await("due@example.org", "registration confirmed");
            new Http(site).post("/confirm", Forms.filled(page)).expect(403);

            site.node.registry.edit(
                    TestSite.OPERATOR, bounced, Map.of(Field.EMAIL, "new@example.org"), new Precondition.Any());
            assertThat(status(site, bounced)).isEqualTo("CHGE");
        }
    }

    @Test
    void onlyTheMasterAsksAndItsLinksAndCodesWorkAtAnotherSite() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())
                        .serve();
                TestSite south = north.invite("south", Dialect.SQLITE, mailbox.settings())) {
            Http ann = Forms.owner(north, 1, "ann@example.org");
            String proof = Forms.find(ann.get("/my/proof").text(), "/verify\\?t=\\S+");
            RegistrationKey key =
                    north.find(Samples.plbId(1)).orElseThrow().holder().key();
            ConfirmationRound master = round(north);
            ConfirmationRound other = round(south);
            move(TWO_YEARS, north, south);
            master.step();
            other.step();
            move(Duration.ofHours(1), north, south);
            Waits.eventually(() -> assertThat(status(south, key)).isEqualTo("CHGE"));
            other.step();
            assertThat(status(south, key)).isEqualTo("CHGE");
            Waits.eventually(() -> {
                master.step();
                assertThat(status(north, key)).isEqualTo("SENT");
            });

            Http there = new Http(south);
            String link = Forms.find(mailbox.await("ann@example.org", "please confirm"), "/confirm\\?t=\\S+");
            there.post("/confirm", Forms.filled(there.get(link))).expect(200);
            assertThat(there.get(proof).text()).contains("genuine");
            String code = Forms.handoverCode(ann.signIn(Samples.plbId(1), Forms.PASSWORD));
            Waits.eventually(
                    () -> assertThat(south.node.ledger.versionVector()).isEqualTo(north.node.ledger.versionVector()));
            there.post("/register", Forms.registration(1, "", "code", code)).expect(303);
        }
    }

    @Test
    void aSiteThatIsCutOffAsksNobody() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            north.invite("south", Dialect.SQLITE).close();
            north.stopServing();
            RegistrationKey key = add(north, Samples.plb(1), "ann@example.org");
            north.clock.move(TWO_YEARS);
            ConfirmationRound round = round(north);
            round.step();
            runDay(north, round);
            assertThat(status(north, key)).isEqualTo("CHGE");
        }
    }

    private static void move(Duration by, TestSite north, TestSite south) {
        north.clock.move(by);
        south.clock.move(by);
        vouchForClock(north);
        vouchForClock(south);
        Waits.eventually(() -> {
            assertThat(south.node.peers.master()).isEqualTo("north");
            assertThat(north.node.peers.of("south").reachable(north.clock.instant()))
                    .isTrue();
        });
    }

    private static void runDay(TestSite site, ConfirmationRound round) {
        site.clock.move(Duration.ofHours(25));
        IntStream.range(0, 3).forEach(page -> round.step());
    }

    private static RegistrationKey add(TestSite site, Map<Field, String> fields, String email) {
        fields.put(Field.EMAIL, email);
        return site.register(fields).key();
    }

    private static String status(TestSite site, RegistrationKey key) {
        return Registrations.stored(site.node.ledger.get(Registrations.ref(key)))
                .get(Field.CONFIRMATION_STATUS);
    }

    private static Confirmations confirmations(TestSite site) {
        Node node = site.node;
        return new Confirmations(node.ledger, node.policies, node.saves, node.ownerMail, node.secret);
    }

    /** Tests move the clock by years, which would otherwise raise its alarm. */
    static void vouchForClock(TestSite site) {
        new ClockGuard(site.node.database, site.clock, site.node.journal)
                .confirm(TestSite.OPERATOR, site.clock.instant().toString().substring(0, 10));
    }

    static ConfirmationRound round(TestSite site) {
        vouchForClock(site);
        Node node = site.node;
        return new ConfirmationRound(
                node.database,
                node.ledger,
                node.peers,
                node.firstCopy,
                node.outbox,
                confirmations(site),
                new ExpiryReminders(node.ledger, node.policies, node.ownerMail));
    }
}
