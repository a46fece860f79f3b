package org.openibrd.web.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Section;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openqa.selenium.Keys;

/** The desk in a real browser, and on paper. It leaves screenshots and the printed sheet in target/screens. */
class DeskBrowserTest {
    private static final Path SCREENS = Path.of("target", "screens");

    @Test
    void leadsFromAnAlertToASheetThatPrintsOnOnePage(@TempDir Path folder) throws IOException {
        try (Browser browser = Browser.start();
                TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            String id = site.register(fullest()).hexId().digits();
            SampleRegistrations.stream(12, 5).forEach(site::register);
            browser.signIn(site, "admin", site.adminPassword).open(site.url("/beacons/" + id));
            browser.driver.executeScript("document.querySelector('details').open = true");
            browser.tick("Wrong number")
                    .type("Note", "The first contact's second number rings a bakery.")
                    .click("Save the note");

            browser.click("New look-up").field("q").sendKeys(id.replace('0', 'O'), Keys.ENTER);
            Waits.eventually(() -> assertThat(browser.text()).contains("Near matches"));
            look(browser, "desk-guesses");

            browser.driver.executeScript(
                    "arguments[0].value = arguments[1]", browser.field("q"), DeskPagesTest.ALERT.formatted(id));
            look(browser.click("Look up"), "desk-alert");
            assertThat(browser.text()).contains("49.50000 N", "reported stolen", "bakery");
            assertThat(pages(browser, "letter", 8.5, 11)).isEqualTo(1);
            assertThat(pages(browser, "a4", 8.27, 11.69)).isEqualTo(1);

            browser.driver.executeScript(
                    "arguments[0].value = arguments[1]",
                    browser.click("New look-up").field("q"),
                    DeskPagesTest.ALERT.formatted(id) + DeskPagesTest.ALERT.formatted(id.replace('0', 'O')));
            look(browser.click("Look up"), "desk-several");
            String other = site.register(Samples.plb(1)).hexId().digits();
            look(browser.open(site.url("/search/records?id=" + id + "&id=" + other)), "search-records");
            assertThat(pages(browser, "records", 8.27, 11.69)).isEqualTo(2);

            browser.javaScript(false)
                    .open(site.url("/search"))
                    .type("OwnerName", "*a*")
                    .click("Search")
                    .click("Owner")
                    .click("Owner");
            look(browser, "search");
            String list = browser.text();
            assertThat(browser.click(id).click("Back to the list").text()).isEqualTo(list);
            look(browser.click("For printing"), "search-print");
        }
    }

    private static long pages(Browser browser, String name, double inchesWide, double inchesHigh) throws IOException {
        byte[] pdf = Base64.getDecoder().decode((String) browser.driver
                .executeCdpCommand("Page.printToPDF", Map.of("paperWidth", inchesWide, "paperHeight", inchesHigh))
                .get("data"));
        Files.write(SCREENS.resolve("call-sheet-" + name + ".pdf"), pdf);
        return Pattern.compile("/Type\\s*/Page\\b")
                .matcher(new String(pdf, StandardCharsets.ISO_8859_1))
                .results()
                .count();
    }

    private static void look(Browser browser, String name) throws IOException {
        browser.screenshot(SCREENS.resolve(name + ".png")).assertAccessible();
    }

    /** Every field that a vessel can have. */
    private static Map<Field, String> fullest() {
        Map<Field, String> fields = Samples.epirb(7421);
        fields.put(Field.STATUS, "STOLEN");
        for (Field field : Field.D004) {
            if (field.appliesTo(BeaconKind.EPIRB) && field.section() != Section.CREDENTIALS && field != Field.TAC) {
                fields.putIfAbsent(
                        field,
                        switch (field.type()) {
                            case PHONE -> "+44 7700 9001" + (10 + field.ordinal());
                            case NUMBER -> "6";
                            case COUNTRY -> "232";
                            case TEXT, LINES ->
                                "Words of the usual sort. "
                                        .repeat(11)
                                        .substring(
                                                0, Math.min(field.limit(), field.type() == FieldType.LINES ? 255 : 40));
                            default -> field.type().codes().stream().findFirst().orElse("");
                        });
            }
        }
        return fields;
    }
}
