package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.app.RescueModule;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.owners.ContactRequests;
import org.openibrd.owners.Trips;
import org.openibrd.owners.Uses;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Language;

/** Accounts, trips, uses and contacts' answers, through partitions, changes of owner, backups and moves. */
@Tag("slow")
class OwnerDetailsAcrossSitesTest {
    private static final String NEW_NUMBER = "+44 7400 654321";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void theyMergeAfterAPartitionAndSurviveARestore(Dialect dialect) throws IOException {
        Path backup = folder.resolve("backup.gz");
        try (Mailbox mailbox = new Mailbox().start();
                TestSite north = TestSite.found(folder, "north", dialect, mailbox.settings())
                        .serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            RegistrationKey kept = inAccount(north, 1).key();
            RegistrationKey changed =
                    north.register(Samples.withCredentials(Samples.plb(2))).key();
            RegistrationKey sold = north.register(Samples.plb(3)).key();
            Waits.eventually(() -> assertThat(east.find(Samples.plbId(3))).isPresent());
            east.stopServing();

            confirm(north, mailbox, 1, "ben@example.org");
            confirm(north, mailbox, 2, "cy@example.org");
            add(north, kept, "Bo Rowe", "Otter");
            add(east, kept, "Di Vale", "Heron");
            east.node.registry.edit(
                    TestSite.OPERATOR, changed, Map.of(Field.PRIMARY_PHONE1, NEW_NUMBER), new Precondition.Any());
            // The former owner writes later, at a site that has not heard of the buyer.
            overwriteOwner(east, sold);
            add(north, sold, "Ed Gone", "Puffin");
            add(east, sold, "Flo New", "Tern");
            east.serve();

            for (TestSite site : new TestSite[] {north, east}) {
                Waits.eventually(() -> assertMerged(site));
            }
            north.ibrd("backup", backup).ok();
        }
        try (TestSite restored = restore(backup)) {
            assertMerged(restored);
            assertThat(restored.node.accountLinks.registrations(
                            account(restored).key()))
                    .hasSize(1);
        }
    }

    @Test
    void aNewOwnerInTheSameRegistrationGetsNothingOfTheFormer() throws IOException {
        try (Mailbox mailbox = new Mailbox().start();
                TestSite site = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())
                        .serve()) {
            RegistrationKey key = inAccount(site, 1).key();
            Http admin = Http.api(site, "chief", Role.ADMIN);
            String beacon = "/api/v1/beacons/" + Samples.plbId(1);
            admin.call(
                            "PATCH",
                            beacon,
                            Map.of(
                                    "ThirdContactName",
                                    "Tess Third",
                                    "ThirdPhone1Num",
                                    "+44 7400 333333",
                                    "ThirdPhone1Type",
                                    "CELL"))
                    .expect(200);
            add(site, key, "Bo Rowe", "Otter");
            String link = confirm(site, mailbox, 1, "ben@example.org");
            String[] formerOwners = {"Bo Rowe", "Otter", "Tess", "333333", "onfirmed on", "ann@example.org"};

            admin.call("PATCH", beacon + "?owner=same", Map.of("OwnerName", "Ann Married"))
                    .expect(200);
            assertThat(sheet(site, 1)).contains("Bo Rowe", "Otter", "Tess", "Confirmed on");

            overwriteOwner(site, key);
            Http buyer = new Http(site);
            site.node.registry.edit(
                    TestSite.OPERATOR, key, Map.of(Field.PASSWORD, "another harbour 7"), new Precondition.Any());
            buyer.signIn(Samples.plbId(1), "another harbour 7");
            for (String page : new String[] {"/my", "/my/trips", "/my/uses", "/my/contacts", "/my/data"}) {
                assertThat(buyer.get(page).expect(200).body()).doesNotContain(formerOwners);
            }
            assertThat(sheet(site, 1) + admin.get(beacon).body()).doesNotContain(formerOwners);
            assertThat(site.ibrd("export", "--all-fields").ok()).doesNotContain(formerOwners);
            new Http(site).get(ContactRequests.PATH + "?t=" + link).expect(403);

            add(site, key, "Bo Rowe", "Otter");
            assertThat(sheet(site, 1)).contains("Bo Rowe", "Otter");
        }
    }

    @Test
    void anAccountMovesToAnotherFederationWithoutItsPassword() throws IOException {
        try (Mailbox mailbox = new Mailbox().start();
                TestSite old = TestSite.found(folder, "north", Dialect.SQLITE);
                TestSite next = TestSite.found(folder, "south", Dialect.SQLITE, mailbox.settings())
                        .serve()) {
            inAccount(old, 1);
            inAccount(old, 2);
            old.register(Samples.plb(3));
            String export =
                    old.ibrd("export", "--all-fields", "--format", "csv").ok();
            assertThat(export).doesNotContain("argon2");
            Path file = Files.writeString(folder.resolve("all.csv"), export);

            next.ibrd("import", "--migrate", "--dry-run", file).ok();
            assertThat(next.node.ownerAccounts.withAddress("ann@example.org")).isEmpty();
            next.ibrd("import", "--migrate", file).ok();
            next.ibrd("import", "--migrate", file).ok();

            Http ann = new Http(next);
            for (String password : new String[] {"", "lighthouse7"}) {
                ann.post("/sign-in", "name", "ann@example.org", "password", password);
                assertThat(ann.get("/account").location()).startsWith("/sign-in");
            }
            ann.post("/account/recover", "email", "ann@example.org").expect(200);
            String token = Forms.find(mailbox.await("ann@example.org", "choose a new password"), "(?<=\\?t=)[^&]+");
            ann.post("/account/reset", "t", token, "Password", "a new light 7", "repeat", "a new light 7")
                    .expect(303);
            assertThat(ann.get("/account/data").json().findValuesAsText("hexId"))
                    .containsExactlyInAnyOrder(Samples.plbId(1), Samples.plbId(2));
        }
    }

    private TestSite restore(Path backup) {
        Path home = folder.resolve("restored");
        Ibrd.run("restore", backup, "--home", home, "--db", "jdbc:sqlite:" + folder.resolve("restored.db"))
                .ok();
        return TestSite.at(home);
    }

    private static void assertMerged(TestSite site) {
        assertThat(sheet(site, 1)).contains("Bo Rowe", "Di Vale", "Otter", "Heron", "Confirmed on");
        assertThat(sheet(site, 2)).contains(NEW_NUMBER).doesNotContain("Confirmed on");
        assertThat(sheet(site, 3)).contains("Zed Buyer", "Flo New", "Tern").doesNotContain("Ed Gone", "Puffin");
    }

    private static Registration inAccount(TestSite site, int serial) {
        Registration own = site.register(Samples.withCredentials(Samples.plb(serial)));
        site.node.accountLinks.add(account(site).holder(""), own);
        return own;
    }

    private static OwnerAccount account(TestSite site) {
        return site.node.ownerAccounts.withAddress("ann@example.org").stream()
                .findFirst()
                .orElseGet(() -> site.node.ownerAccounts.write(transaction -> site.node.ownerAccounts.create(
                        transaction, "", "ann@example.org", Language.EN, site.node.passwords.hash("lighthouse7"))));
    }

    /** Adds a loan and a further use. */
    private static void add(TestSite site, RegistrationKey key, String borrower, String vessel) {
        String until = site.clock.instant().plus(Duration.ofDays(2)).toString();
        new Trips(site.node.ledger, site.node.policies, site.node.saves)
                .add(
                        TestSite.OPERATOR,
                        key,
                        Map.of("until", until, "borrower", borrower, "borrowerPhone", "+44 7400 111222"));
        new Uses(site.node.ledger, site.node.policies, site.node.saves)
                .add(TestSite.OPERATOR, key, Map.of("environment", "maritime", "VehicleName", vessel));
    }

    /** The first contact confirms. Returns the link's token. */
    private static String confirm(TestSite site, Mailbox mailbox, int serial, String address) {
        new Http(site)
                .signIn(Samples.plbId(serial), Forms.PASSWORD)
                .post("/my/contacts", "contact", "PRIMARY", "email", address)
                .expect(303);
        String token = Forms.find(mailbox.await(address, "confirm or decline"), "(?<=\\?t=)[^&]+");
        new Http(site)
                .post(ContactRequests.PATH, "t", token, "answer", "confirmed")
                .expect(200);
        return token;
    }

    /** As release 1.0.0 does. */
    private static void overwriteOwner(TestSite site, RegistrationKey key) {
        Map<Field, String> buyer =
                Map.of(Field.OWNER_NAME, "Zed Buyer", Field.PHONE1, "+44 7400 999888", Field.EMAIL, "zed@example.org");
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .edit(transaction.get(key.ref()), buyer, "upload"));
    }

    private static String sheet(TestSite site, int serial) {
        return new RescueModule(site.node)
                .sheets
                .require(TestSite.OPERATOR, Samples.plbId(serial))
                .text();
    }
}
