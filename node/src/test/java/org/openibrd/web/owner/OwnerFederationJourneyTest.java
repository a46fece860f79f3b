package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Trip;
import org.openibrd.release.Release;
import org.openibrd.release.ReleasedSite;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Http;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Language;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/**
 * A new owner on a phone without JavaScript, in a federation that still has a site of release 1.0.0. With
 * {@code -Dscreenshots=FOLDER}, each page is also saved as a picture.
 */
class OwnerFederationJourneyTest {
    private static final String YACHT = Samples.epirbId(1);
    private static final String PERSONAL = Samples.plbId(2);
    private static final String OLD_NUMBER = "07400 123456";
    private static final String NEW_NUMBER = "+44 7400 654321";
    private static final String BORROWER = "+44 7400 111222";

    @AutoClose
    private final Browser browser = Browser.start().width(360).javaScript(false);

    private int pages;

    @Test
    void registersTwoBeaconsChangesANumberForBothAndLendsOne(@TempDir Path folder) throws IOException {
        try (Mailbox mailbox = new Mailbox().start();
                ReleasedSite old =
                        ReleasedSite.found(Release.FIRST, folder, "old").serve();
                TestSite home = TestSite.join(folder, "home", Dialect.SQLITE, mailbox.settings(), old.invitation());
                TestSite far = home.invite("far", Dialect.SQLITE)) {
            browser.open(home.url("/account/new")).type("email", "ann@example.org");
            sees("Create an account").click("Send the link");
            browser.open(Forms.find(mailbox.await("ann@example.org", "Create your"), "http\\S+/account/reset\\S+"));
            sees("ann@example.org")
                    .type("Password", "lighthouse7")
                    .type("repeat", "lighthouse7")
                    .click("Save");
            registerTheYacht();
            browser.open(home.url("/account"));
            registerThePersonalBeacon();

            browser.open(home.url("/account"));
            sees("Beacons: 2").click("Change Ben Marsh");
            sees("Make the change for these beacons")
                    .type("Phone 1", NEW_NUMBER)
                    .click("Save");
            sees("Beacons changed: 2");

            lookAfterTheAccount(home, mailbox);
            lend(home);
            browser.open(home.url("/my/label"));
            sees("Ben Marsh " + NEW_NUMBER);

            Waits.eventually(() -> assertThat(far.find(PERSONAL)).isPresent());
            String password = far.addUser("rcc", Role.SAR);
            browser.click("Sign out").signIn(far, "rcc", password);
            Waits.eventually(() -> assertThat(
                            browser.open(far.url("/beacons/" + PERSONAL)).text())
                    .contains(BORROWER));
            String sheet = sees(NEW_NUMBER).text();
            assertThat(sheet.indexOf(BORROWER)).isLessThan(sheet.indexOf(NEW_NUMBER));

            String token = far.token("watch", Role.SAR);
            Waits.eventually(() -> {
                for (String id : List.of(YACHT, PERSONAL)) {
                    assertThat(old.lookUp(token, id).body())
                            .contains(NEW_NUMBER)
                            .doesNotContain(OLD_NUMBER);
                }
            });
            Http rescuer = new Http(old.url()).signIn("rcc", password);
            rescuer.post("/disclaimer");
            Waits.eventually(
                    () -> assertThat(rescuer.get("/beacons/" + PERSONAL).text()).contains(BORROWER, NEW_NUMBER));
        }
    }

    private void registerTheYacht() throws IOException {
        browser.click("Register a beacon").tick("accept").type("hex", YACHT);
        sees("Terms of registration")
                .click("Continue")
                .type("BatteryExpiry", "01/2020")
                .type("HydrostaticReleaseExpiry", "FEB 2021");
        sees("Step 1 of").click("Continue").choose("VehicleType", "Sail, one mast");
        sees("How the beacon is used").click("Continue").type("VehicleName", "Étoile");
        sees("The vessel or aircraft").click("Continue").type("PeopleCapacity", "4");
        sees("On board").click("Continue").type("OwnerName", "Ann Marsh");
        sees("The owner").click("Continue");

        browser.driver.navigate().back();
        browser.driver.navigate().back();
        assertThat(browser.field("PeopleCapacity").getDomProperty("value")).isEqualTo("4");
        assertThat(browser.click("Continue").field("OwnerName").getDomProperty("value"))
                .isEqualTo("Ann Marsh");

        browser.click("Continue")
                .type("Phone1Num", "7400")
                .choose("Phone1Type", "CELL")
                .click("Continue");
        sees("unable to dial").type("Phone1Num", "+44 7400 000111").click("Continue");
        browser.type("PrimaryContactName", "Ben Marsh")
                .type("PrimaryPhone1Num", OLD_NUMBER)
                .choose("PrimaryPhone1Type", "CELL");
        sees("First emergency contact").click("Continue");
        sees("Second emergency contact").click("Continue");
        sees("From abroad: +44 7400 123456");
        save();
        browser.driver.findElements(By.tagName("summary")).forEach(WebElement::click);
        assertThat(sees("The battery has expired").text())
                .contains("The hydrostatic release has expired", "switch it off", "Never put a beacon in the rubbish");
        browser.click("Label and wallet card");
        sees("2021-02");
    }

    /** The people are not typed again. */
    private void registerThePersonalBeacon() {
        browser.click("Register a beacon").tick("accept").type("hex", PERSONAL).click("Continue");
        browser.click("Continue").choose("VehicleType", "None").click("Continue");
        for (String step : List.of("The owner", "The owner’s phones", "First emergency", "Second emergency")) {
            assertThat(browser.text()).contains(step);
            browser.click("Continue");
        }
        save();
    }

    private void save() {
        assertThat(browser.text()).contains("needs no password");
        browser.click("Save");
        assertThat(browser.text()).contains("The beacon is registered");
    }

    private void lookAfterTheAccount(TestSite home, Mailbox mailbox) throws IOException {
        browser.open(home.url("/my/password"));
        sees("Change password").open(home.url("/my/erase"));
        sees("nobody to call").open(home.url("/account/add"));
        sees("Add a registered beacon").open(home.url("/account/settings"));
        sees("Account settings").type("email", "marsh@example.org");
        browser.driver.findElement(By.id("present-email")).sendKeys("lighthouse7");
        browser.click("Send the link")
                .open(Forms.find(mailbox.await("marsh@example.org", "new address"), "http\\S+/account/address\\S+"));
        sees("marsh@example.org");
    }

    /** Lends the beacon that was opened last. */
    private void lend(TestSite home) throws IOException {
        browser.open(home.url("/my")).click(Language.EN.say("trip.title"));
        // What keys a date control takes depends on the browser's locale.
        browser.driver.executeScript(
                "arguments[0].value = arguments[1]",
                browser.field(Trip.UNTIL),
                LocalDate.ofInstant(home.clock.instant(), ZoneOffset.UTC).plusDays(3) + "T18:00");
        browser.choose(Trip.ZONE, "Europe/London").type(Trip.BORROWER, "Cy Fen").type(Trip.BORROWER_PHONE, BORROWER);
        browser.click(Language.EN.say("trip.save"));
        sees("Cy Fen");
    }

    private Browser sees(String words) throws IOException {
        assertThat(browser.text()).contains(words);
        String folder = System.getProperty("screenshots", "");
        if (!folder.isEmpty()) {
            browser.screenshot(Path.of(folder, "owner-%02d.png".formatted(++pages)));
        }
        return browser.assertAccessible();
    }
}
