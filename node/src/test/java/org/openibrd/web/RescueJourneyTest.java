package org.openibrd.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Formats;

/** A rescuer's way to a phone number, and an administrator's to the queue. It leaves screenshots in target/screens. */
class RescueJourneyTest {
    private static final Path SCREENS = Path.of("target", "screens");

    @Test
    void findsWhomToCall(@TempDir Path folder) throws IOException {
        try (Browser browser = Browser.start();
                TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            site.invite("south", Dialect.SQLITE).close();
            HexId id = site.register(yacht()).hexId();
            look(browser.open(site.url("/?lang=ru")), "landing");
            look(browser.click("English").click("Sign in"), "sign-in");
            browser.type("User name or hex ID", "falmouth").type("Password", site.addUser("falmouth", Role.SAR));
            look(browser.click("Sign in"), "disclaimer");
            look(browser.javaScript(false).click("Accept and continue"), "desk");

            browser.type("q", String.join(" ", Formats.groups(id))).click("Look up");
            assertThat(browser.text())
                    .contains("Ben Marsh", "+44 20 7946 0002", "Étoile")
                    .doesNotContain("Print");
            look(browser.javaScript(true).open(site.url(Links.beacon(id))), "record");
            assertThat(browser.text()).contains("Print");
            look(browser.dark(true).width(360), "record-dark-360");
            look(browser.width(1200).open(site.url("/beacons/" + Samples.epirbId(8))), "unknown");

            browser.dark(false).click("Sign out").signIn(site, "admin", site.adminPassword);
            look(browser.click("Sync"), "sync");
            assertThat(browser.text()).contains("south", id.digits());
        }
    }

    private static void look(Browser browser, String name) throws IOException {
        browser.screenshot(SCREENS.resolve(name + ".png")).assertAccessible();
    }

    private static Map<Field, String> yacht() {
        Map<Field, String> fields = Samples.epirb(7421);
        fields.putAll(Map.of(
                Field.PRIMARY_PHONE2, "+44 7700 900314",
                Field.PRIMARY_PHONE2_TYPE, "CELL",
                Field.ALTERNATE_NAME, "Penrose Harbour Office",
                Field.ALTERNATE_PHONE1, "+44 1632 960118",
                Field.ALTERNATE_PHONE1_TYPE, "WORK",
                Field.ADDRESS, "4 Capstan Row",
                Field.CITY, "Penrose",
                Field.ADDITIONAL_DATA, "Usually sails with a crew of three."));
        fields.putAll(Map.of(
                Field.COLOR, "Navy hull, white deck",
                Field.LENGTH, "12",
                Field.PEOPLE_CAPACITY, "6",
                Field.RADIO_EQUIPMENT, "VHF, AIS",
                Field.VEHICLE_CELLULAR, "+44 7700 900527",
                Field.SURVIVAL1_COUNT, "1",
                Field.SURVIVAL1_DESCRIPTION, "Liferaft for six, orange",
                Field.ACTIVATION, "CAT1"));
        return fields;
    }
}
