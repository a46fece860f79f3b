package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.TestSite.OPERATOR;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.SignIns;
import org.openibrd.app.Node;
import org.openibrd.app.RescueModule;
import org.openibrd.app.UploadModule;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Ledger;
import org.openibrd.owners.AttemptLimits;
import org.openibrd.owners.ClaimLimit;
import org.openibrd.owners.HandoverCodes;
import org.openibrd.owners.Transfers;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.rescue.CallSheet;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.file.CodePages;
import org.openibrd.upload.file.UploadFile;

/** One boat's year at three sites. The test carries the changes between them, so it decides who is cut off and when. */
class YearOfABoatTest {
    private static final String ID = Samples.epirbId(1);
    private static final Actor.Visitor VISITOR = new Actor.Visitor("192.0.2.1");

    /** @param contact the number of this person's emergency contact */
    private record Person(String name, String phone, String contact, String password) {
        Map<Field, String> record() {
            Map<Field, String> record = Samples.withCredentials(Samples.epirb(1));
            record.putAll(Map.of(
                    Field.OWNER_NAME, name,
                    Field.PHONE1, phone,
                    Field.EMAIL, name.substring(0, 3).toLowerCase(Locale.ROOT) + "@example.org",
                    Field.PRIMARY_NAME, "Friend of " + name,
                    Field.PRIMARY_PHONE1, contact,
                    Field.PASSWORD, password));
            return record;
        }
    }

    private static final Person ANN = new Person("Ann Marsh", "+44 7700 900101", "+44 7700 900102", "first-pass-1-ann");
    private static final Person ANN_LATER = new Person(ANN.name, ANN.phone, "+44 7700 900103", "own-pass-2-ann");
    private static final Person BOB = new Person("Bob Reed", "+44 7700 900201", "+44 7700 900202", "own-pass-3-bob");
    private static final Person EVE = new Person("Eve Stray", "+44 7700 900301", "+44 7700 900302", "own-pass-4-eve");
    private static final Person ZED = new Person("Zed Fenn", "+44 7700 900401", "+44 7700 900402", "first-pass-5-zed");
    private static final Person KIM = new Person("Kim Moor", "+44 7700 900501", "+44 7700 900502", "first-pass-6-kim");
    private static final Person LOU = new Person("Lou Hart", "+44 7700 900601", "+44 7700 900602", "first-pass-7-lou");
    private static final Person MAX = new Person("Max Dale", "+44 7700 900701", "+44 7700 900702", "first-pass-8-max");
    private static final List<Person> EVERYONE = List.of(ANN, ANN_LATER, BOB, EVE, ZED, KIM, LOU, MAX);

    private final List<TestSite> sites = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void theCallSheetNamesTheRightPersonAndNobodyElseCanSignIn() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.POSTGRESQL);
                TestSite south = north.invite("south", Dialect.SQLITE)) {
            sites.addAll(List.of(north, east, south));
            sites.forEach(TestSite::stopServing);
            north.addUser("uk", Role.PROVIDER, Samples.COUNTRY);
            connect(north, east, south);

            assertThat(upload(north, ANN.record())).contains("CREATED");
            allShow(ANN);

            // The owner's edit and the same file again reach two sites that are cut off.
            ownerSets(east, Map.of(Field.PRIMARY_PHONE1, ANN_LATER.contact, Field.PASSWORD, ANN_LATER.password));
            upload(north, ANN.record());
            shows(north, ANN);
            shows(east, ANN_LATER);
            allShow(ANN_LATER);

            assertThat(upload(south, ANN.record())).contains("KEPT: PrimaryPhone1Num", "KEPT: Password");
            allShow(ANN_LATER);

            // It is sold, while a site that does not know it yet takes the seller's row with a real change.
            sell(south, BOB);
            connect(south, east);
            Map<Field, String> repainted = ANN.record();
            repainted.put(Field.COLOR, "Red");
            assertThat(upload(north, repainted)).contains("UPDATE COMPLETED");
            shows(north, ANN_LATER);
            shows(east, BOB);
            allShow(BOB);

            assertThat(upload(north, repainted)).contains("HELD BACK", "former owner");
            allShow(BOB);

            transfers(east.node).claim(VISITOR, EVE.record());
            assertThat(upload(north, BOB.record())).doesNotContain("NEW OWNER", "HELD BACK");
            allShow(BOB, EVE);

            // The buyer is erased, while a site that is cut off takes a change to his record.
            south.ibrd("erase", ID, "--yes").ok();
            Map<Field, String> moved = BOB.record();
            moved.put(Field.CITY, "Oban");
            upload(north, moved);
            connect(north, east, south);
            for (TestSite site : sites) {
                assertThat(upload(site, moved)).contains("HELD BACK", "was erased");
                assertThat(upload(site, ANN.record())).contains("HELD BACK");
                assertThat(site.find(ID)).isEmpty();
                assertThat(whoSignsIn(site)).isEmpty();
            }

            // A new owner is sent to two sites that are cut off.
            assertThat(upload(north, ZED.record()) + upload(east, ZED.record())).doesNotContain("HELD BACK");
            allShow(ZED);

            // The next is sent to one site, while the seller sets his password again at another, and later.
            assertThat(upload(north, KIM.record())).contains("NEW OWNER");
            ownerSets(south, Map.of(Field.PASSWORD, ZED.password, Field.PRIMARY_PHONE1, "+44 7700 900403"));
            allShow(KIM);

            // Two sites that are cut off take two different new owners. Rescuers see both until the next file.
            upload(north, LOU.record());
            upload(east, MAX.record());
            allShow(LOU, MAX);
            assertThat(upload(south, LOU.record())).contains("HELD BACK");
            assertThat(upload(south, MAX.record())).contains("NEW OWNER");
            allShow(MAX);
        }
    }

    /** Ends every partition. The first person holds the beacon, and the others claim it. */
    private void allShow(Person... people) {
        connect(sites.toArray(TestSite[]::new));
        sites.forEach(site -> shows(site, people));
        connect(sites.toArray(TestSite[]::new));
    }

    private static void shows(TestSite site, Person... people) {
        CallSheet sheet = new RescueModule(site.node).sheets.require(OPERATOR, ID);
        assertThat(sheet.dossier().holds(sheet.holder())).isTrue();
        assertThat(sheet.dossier().all())
                .as("the call sheet at " + site.node.ledger.site())
                .map(one -> one.get(Field.OWNER_NAME) + one.get(Field.PRIMARY_PHONE1))
                .isEqualTo(List.of(people).stream()
                        .map(person -> person.name + person.contact)
                        .toList());
        assertThat(whoSignsIn(site)).containsExactlyInAnyOrder(people);
    }

    /** It also checks that each of them reaches only their own record. */
    private static List<Person> whoSignsIn(TestSite site) {
        List<Person> signedIn = new ArrayList<>();
        for (Person person : EVERYONE) {
            site.node.database.update(handle -> handle.execute("DELETE FROM sign_in_failure"));
            if (site.node.signIns.signIn(ID, person.password, "") instanceof SignIns.Outcome.Opened opened) {
                String key = ((Actor.Owner) opened.actor()).registrationKey();
                assertThat(site.node.ledger.get(Registrations.ref(key)).value("OwnerName"))
                        .isEqualTo(person.name);
                signedIn.add(person);
            }
        }
        return signedIn;
    }

    private static void connect(TestSite... reachable) {
        for (TestSite from : reachable) {
            for (TestSite to : reachable) {
                Ledger ledger = to.node.ledger;
                ledger.receive(from.node.ledger.lackedBy(ledger.versionVector(), 1_000, Integer.MAX_VALUE));
            }
        }
    }

    private String upload(TestSite site, Map<Field, String> row) throws IOException {
        sites.forEach(each -> each.clock.move(Duration.ofDays(21)));
        Path file = Files.writeString(folder.resolve("week.csv"), Sheets.csv(List.of(row)));
        StringWriter report = new StringWriter();
        try (UploadFile upload = UploadFile.open(file, folder, CodePages.named(""))) {
            new UploadModule(site.node)
                    .uploads.run(
                            site.user("uk", Role.PROVIDER, Samples.COUNTRY),
                            upload,
                            Uploads.Options.USUAL,
                            new UploadReport(new PrintWriter(report), true));
        }
        return report.toString();
    }

    private static void ownerSets(TestSite site, Map<Field, String> values) {
        Registration own = site.find(ID).orElseThrow().holder();
        site.node.registry.edit(own.owner(""), own.key(), values, new Precondition.Any());
    }

    private static void sell(TestSite site, Person buyer) {
        Actor.Owner seller = site.find(ID).orElseThrow().holder().owner("");
        HandoverCodes codes = codes(site.node);
        codes.issue(seller);
        transfers(site.node)
                .buy(
                        VISITOR,
                        buyer.record(),
                        codes.current(seller).orElseThrow().text());
    }

    private static HandoverCodes codes(Node node) {
        AttemptLimits tries = new AttemptLimits(node.database, node.clock, node.journal);
        return new HandoverCodes(node.ledger, node.policies, node.saves, tries, node.ownerMail, node.secret);
    }

    private static Transfers transfers(Node node) {
        return new Transfers(
                new ClaimLimit(node.ledger), node.policies, node.passwords, node.saves, codes(node), node.ownerMail);
    }
}
