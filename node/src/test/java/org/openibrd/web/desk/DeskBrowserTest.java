package org.openibrd.web.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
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
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

/** The desk in a real browser, and on paper. It leaves screenshots and the printed sheet in target/screens. */
class DeskBrowserTest {
    private static final Path SCREENS = Path.of("target", "screens");

    /** The height that a browser leaves for the page on a screen of 1366 by 768 pixels. */
    private static final int LAPTOP_WINDOW = 680;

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

    @Test
    void showsBothSidesOfAnAmbiguousAlertOnTheMapTheLikelierFirst(@TempDir Path folder) throws IOException {
        try (Browser browser = Browser.start();
                TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            String id = site.register(Samples.epirb(1)).hexId().digits();
            browser.signIn(site, "admin", site.adminPassword).width(1366).open(site.url("/desk"));
            browser.driver.executeScript(
                    "arguments[0].value = arguments[1]", browser.field("q"), DeskPagesTest.AMBIGUOUS.formatted(id));
            look(browser.click("Look up"), "desk-ambiguous");

            List<WebElement> markers = browser.driver.findElements(By.cssSelector("svg.map .marker"));
            assertThat(markers)
                    .extracting(
                            marker -> marker.findElement(By.tagName("title")).getDomProperty("textContent"))
                    .containsExactly("1. Doppler B: 17°45.00'S 176°15.00'E", "2. Doppler A: 19°12.00'S 174°30.00'W");
            Rectangle map =
                    browser.driver.findElement(By.cssSelector("svg.map")).getRect();
            assertThat(List.of(map.x, markers.get(0).getRect().x, markers.get(1).getRect().x, map.x + map.width))
                    .as("from west to east, across the 180th meridian")
                    .isSorted();
            assertThat(browser.text()).containsSubsequence("the likelier first", "NM (", "B, 72%", "A, 28%");
            for (String part : List.of("calls", "look-for", "source", "where")) {
                Rectangle box = browser.driver.findElement(By.className(part)).getRect();
                assertThat(box.y + box.height).as("the bottom of %s", part).isLessThan(LAPTOP_WINDOW);
            }
            assertThat((List<?>) browser.driver.executeScript(
                            "return performance.getEntriesByType('resource').map(entry => entry.name)"))
                    .isNotEmpty()
                    .allMatch(address -> address.toString().startsWith(site.url("/")));

            WebElement copy = browser.driver.findElement(By.cssSelector("[data-copy]"));
            copy.sendKeys(Keys.ENTER);
            Waits.eventually(() -> assertThat(copy.getText()).startsWith("Copied"));

            browser.driver
                    .findElement(By.xpath("//summary[.='Add a SAR note']"))
                    .sendKeys(Keys.ENTER);
            browser.tick("Wrong number").type("Note", "It rings a bakery.").click("Save the note");
            assertThat(browser.text()).contains("The note is saved", "It rings a bakery.", "B, 72%");

            WebElement box = browser.click("New look-up").field("q");
            box.sendKeys(Keys.chord(Keys.CONTROL, "v"));
            assertThat(box.getDomProperty("value")).isEqualTo("17°45.00'S 176°15.00'E");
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
