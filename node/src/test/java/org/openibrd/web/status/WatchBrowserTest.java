package org.openibrd.web.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class WatchBrowserTest {
    private static final Path SHOTS = Path.of(System.getProperty("project.root"), "node", "target", "screenshots");

    @Test
    void anAdministratorConfirmsTheClockReadsTheReportsAndErases(@TempDir Path folder) throws IOException {
        Files.createDirectories(SHOTS);
        try (Browser browser = Browser.start();
                TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            site.clock.move(Duration.ofDays(400));
            for (int serial = 1; serial <= 5; serial++) {
                Map<Field, String> fields = serial > 3 ? Samples.epirb(serial) : Samples.plb(serial);
                fields.put(Field.BEACON_MANUFACTURER, serial == 1 ? "=Acme <b>" : "Acme Marine");
                site.register(fields);
            }
            String today = site.clock.instant().toString().substring(0, 10);
            Http admin = Http.as(site, "chief", Role.ADMIN);
            browser.signIn(site, "admin", site.adminPassword);

            browser.open(site.url("/status"))
                    .screenshot(SHOTS.resolve("status.png"))
                    .assertAccessible();
            assertThat(browser.text()).contains("The clock has jumped");
            assertThat(admin.post("/status/clock", "today", "2001-01-01").text())
                    .contains("set the machine");
            assertThat(admin.follow(admin.post("/status/clock", "today", today)).text())
                    .doesNotContain("Nothing is archived");

            browser.open(site.url("/reports"))
                    .click("This year")
                    .screenshot(SHOTS.resolve("statistics.png"))
                    .assertAccessible();
            assertThat(browser.text()).contains("=ACME <B>", "232 United Kingdom");
            assertThat(admin.get("/reports?format=csv").expect(200).body())
                    .contains("Beacon type,PLB,New,3")
                    .doesNotContain(",=ACME");
            assertThat(admin.get("/reports?from=2031-02-30").text()).contains("The calendar has no 2031-02-30");
            browser.open(site.url("/reports/operations"))
                    .screenshot(SHOTS.resolve("operations.png"))
                    .assertAccessible();
            assertThat(admin.get("/reports/operations?format=csv").expect(200).body())
                    .contains("Longest outage");

            browser.open(site.url("/admin/erase"))
                    .type("id", Samples.epirbId(4))
                    .click("Find")
                    .tick("key")
                    .assertAccessible();
            browser.click("See what will go").type("confirm", Samples.plbId(1)).click("Erase for good");
            browser.screenshot(SHOTS.resolve("erase.png")).assertAccessible();
            assertThat(browser.text()).contains("Nothing was erased", "Ann Marsh, Étoile", "rescuers will find nobody");
            assertThat(site.find(Samples.epirbId(4))).isPresent();
            browser.type("confirm", Samples.epirbId(4)).click("Erase for good");
            assertThat(site.find(Samples.epirbId(4))).isEmpty();
        }
    }
}
