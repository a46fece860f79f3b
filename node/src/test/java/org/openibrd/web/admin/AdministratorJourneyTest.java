package org.openibrd.web.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.Lockouts;
import org.openibrd.auth.Role;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.Policy;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.web.Links;
import org.openqa.selenium.By;

/** An administrator's day and an inspector's visit, in Chromium. It leaves screenshots in target/screens. */
class AdministratorJourneyTest {
    private static final Path SCREENS = Path.of("target", "screens");
    private static Browser browser;
    private static TestSite site;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        browser = Browser.start();
        site = TestSite.found(folder, "north", Dialect.SQLITE, Map.of(Settings.CONTACT_EMAIL, "registry@example.org"))
                .serve();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
            site.close();
        }
    }

    @BeforeEach
    void arriveAsAVisitor() {
        browser.open(site.url("/?lang=en")).driver.manage().deleteAllCookies();
    }

    @Test
    void anAdministratorManagesAccountsAndCountries() throws IOException {
        browser.signIn(site, "chief", site.addUser("chief", Role.ADMIN))
                .click("Administration")
                .click("Accounts")
                .click("Add an account");
        look(browser.type("User name", "falmouth").tick("SAR service"), "add-account");
        look(browser.click("Add and show the password"), "secret");
        String password = browser.driver.findElement(By.id("secret")).getText();
        assertThat(site.node.accounts.check("falmouth", password)).isPresent();
        IntStream.range(0, Lockouts.LIMIT).forEach(i -> site.node.signIns.signIn("falmouth", "guess", "192.0.2.9"));
        look(browser.click("Done").click("Issue a token").click("Done"), "account");
        look(browser.click("Revoke").click("Accounts"), "accounts");
        assertThat(site.node.tokens.of("falmouth")).isEmpty();
        look(browser.click("Overview"), "hub");
        look(browser.click("Lock-outs"), "locks");
        assertThat(browser.click("Unlock").text()).contains("falmouth is unlocked");

        browser.click("Points of contact").click("Add a point of contact");
        look(browser.type("Name", "Example Beacon Registry").type("Phone", "+1 202 555 0100"), "point-of-contact");
        browser.click("Save")
                .click("Countries")
                .type("Country or code", "316")
                .click("Find")
                .click("316 Canada");
        look(
                browser.tick("A national registry elsewhere").choose("EPIRB.contact", "Example Beacon Registry"),
                "country");
        look(browser.click("Save"), "countries");
        assertThat(site.node.policies.of(316, BeaconKind.EPIRB).registrar()).isEqualTo(Policy.Registrar.ELSEWHERE);
        look(browser.click("Points of contact"), "points-of-contact");

        site.node.journal.flush();
        look(browser.click("Logs").type("Who", "falmouth").click("Search"), "access-log");
        assertThat(browser.text()).contains("sign-in failed", "192.0.2.9");
        look(browser.click("Changes"), "change-log");
    }

    @Test
    void anAdministratorSettlesADisputeAndLooksBack(@TempDir Path folder) throws IOException {
        Registration held = site.register(Samples.epirb(1));
        try (TestSite south = TestSite.found(folder, "south", Dialect.SQLITE)) {
            Map<Field, String> rival = Samples.epirb(1);
            rival.putAll(
                    Map.of(Field.OWNER_NAME, "Cy Reed", Field.VEHICLE_NAME, "Petrel", Field.PHONE1, "+44 7700 900812"));
            south.register(rival);
            south.node.ledger.receive(site.node.ledger.lackedBy(south.node.ledger.versionVector(), 1000, 1 << 24));
            south.node.registry.edit(
                    TestSite.OPERATOR, held.key(), Map.of(Field.PRIMARY_NAME, "Eve South"), new Precondition.Any());
            site.clock.move(Duration.ofSeconds(1));
            site.node.registry.edit(
                    TestSite.OPERATOR, held.key(), Map.of(Field.PRIMARY_NAME, "Flo North"), new Precondition.Any());
            site.node.ledger.receive(south.node.ledger.lackedBy(site.node.ledger.versionVector(), 1000, 1 << 24));
        }
        browser.signIn(site, "clerk", site.addUser("clerk", Role.ADMIN));
        look(browser.click("Disputes"), "disputes");
        look(browser.click(held.hexId().digits()), "dispute");
        assertThat(browser.click("Take these").click("Keep Ann Marsh").text())
                .contains("no rival claims and no conflicts");
        assertThat(site.find(held.hexId().digits()).orElseThrow().all())
                .extracting(one -> one.get(Field.PRIMARY_NAME))
                .containsExactly("Eve South");

        look(browser.click("Administration").click("Beacons"), "beacons");
        look(browser.type("Hex ID", held.hexId().digits()).click("Find"), "beacon");
        assertThat(browser.text()).contains("Cy Reed Closed");
        look(browser.open(site.url(Links.record(held.key()) + "/history")), "history");
        look(browser.click("The record after this"), "past");
        assertThat(browser.text()).contains("As it stood at", "Eve South");
    }

    @Test
    void anInspectorChecksAVesselAndLearnsNothingOfItsOwner() throws IOException {
        Registration yacht = site.register(Samples.epirb(2));
        site.node.registry.edit(
                TestSite.OPERATOR,
                yacht.key(),
                Map.of(Field.COLOR, "Navy", Field.CITY, "Penrose"),
                new Precondition.Any());
        String[] personal = {"Marsh", "Penrose", "7700", "7946", "ann@"};

        browser.signIn(site, "survey", site.addUser("survey", Role.INSPECTOR));
        look(browser.type("q", yacht.hexId().digits()).click("Look up"), "inspector-record");
        assertThat(browser.text()).contains("Étoile").doesNotContain(personal);
        look(browser.click("History"), "inspector-history");
        assertThat(browser.text()).contains("Navy").doesNotContain(personal);
        assertThat(browser.click("The record after this").text())
                .contains("Navy")
                .doesNotContain(personal);
        assertThat(browser.click("Help").click("Overview").text()).contains("Help for inspectors");
        assertThat(browser.open(site.url("/admin")).text()).contains("not for your role");
    }

    @Test
    void aVisitorReadsTheHelpAndLeavesFeedbackThatAnAdministratorDealsWith() throws IOException {
        for (String page : List.of("help", "faq", "contact", "privacy", "links")) {
            look(browser.open(site.url("/" + page + "?lang=ru")), page);
        }
        browser.click("English")
                .click("Feedback")
                .choose("Who are you?", "Beacon owner")
                .choose("What were you doing?", "Registering a beacon");
        browser.choose("What is it about?", "A question").type("Your message", "Does a life raft count as a vessel?");
        look(browser.type("E-mail", "ann@nowhere").click("Send"), "feedback");
        assertThat(browser.type("E-mail", "ann@example.org").click("Send").text())
                .contains("Thank you");

        browser.signIn(site, "reader", site.addUser("reader", Role.ADMIN)).click("Administration");
        look(browser.click("Feedback"), "inbox");
        assertThat(browser.text()).contains("life raft");
        assertThat(browser.click("Mark as dealt with").text()).doesNotContain("life raft");
    }

    private static void look(Browser at, String name) throws IOException {
        at.screenshot(SCREENS.resolve("admin-" + name + ".png")).assertAccessible();
    }
}
