package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** A loan, a further use and a contact's answer, on a phone. The screenshots are left in {@code target/screenshots}. */
class TripsBrowserTest {
    private static final Path SHOTS = Path.of(System.getProperty("project.root"), "target", "screenshots");

    @Test
    void whatAnOwnerAddsOnAPhoneReachesTheCallSheet(@TempDir Path folder) throws IOException {
        try (Browser browser = Browser.start();
                Mailbox mailbox = new Mailbox().start();
                TestSite site = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())
                        .serve()) {
            site.register(Samples.withCredentials(Samples.plb(1)));
            browser.width(360).signIn(site, Samples.plbId(1), "harbour42").open(site.url("/my/trips"));
            // What keys a date control takes depends on the browser's locale.
            String until =
                    LocalDate.ofInstant(site.clock.instant(), ZoneOffset.UTC).plusDays(3) + "T18:00";
            browser.driver.executeScript("arguments[0].value = arguments[1]", browser.field("until"), until);
            browser.type("route", "Falmouth to Scilly")
                    .type("people", "3")
                    .type("borrower", "Bo Rowe")
                    .type("borrowerPhone", "020 7946 0555")
                    .click("Save the trip or loan");
            look(browser, "trips");

            browser.open(site.url("/my/uses")).tick("On the water").click("Continue");
            look(browser.type("activity", "Kayaking").type("Color", "Yellow"), "use");
            look(browser.click("Save the use"), "uses");

            browser.open(site.url("/my/contacts"))
                    .type("email", "ben@example.org")
                    .click("Ask to confirm");
            look(browser, "contacts");
            String letter = mailbox.await("ben@example.org", "confirm or decline");
            browser.open(
                    site.url(letter.substring(letter.indexOf("/contact-answer")).split("\\s", 2)[0]));
            look(browser, "contact-answer");
            browser.click("Confirm");

            browser.driver.manage().deleteAllCookies();
            browser.signIn(site, "rcc", site.addUser("rcc", Role.SAR)).open(site.url("/beacons/" + Samples.plbId(1)));
            look(browser, "call-sheet");
            assertThat(browser.text()).containsSubsequence("Bo Rowe", "Confirmed on", "Falmouth to Scilly", "Kayaking");
        }
    }

    private static void look(Browser browser, String name) throws IOException {
        browser.assertAccessible().width(360).screenshot(SHOTS.resolve("trips-" + name + ".png"));
    }
}
