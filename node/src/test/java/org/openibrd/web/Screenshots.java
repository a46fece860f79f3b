package org.openibrd.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.upload.Exports;
import org.openibrd.upload.Sheets;

/** The working part of {@code scripts/screenshots}: three sites with made-up records, as Chromium shows them. */
public final class Screenshots {
    private static final int YACHT = 7421;
    private static final String ALERT = """
            1.  DISTRESS COSPAS-SARSAT INITIAL LOCATED ALERT
            2.  MSG NO. 00412 UKMCC REF 00007
            3.  BEACON MESSAGE INFORMATION
                HEX ID %s
            4.  ALERT POSITION INFORMATION
                DETECTED AT %s UTC BY LEOSAR SARSAT 12
                DOPPLER A - 49 30.0N 006 15.0W PROB 81 PERCENT
                DOPPLER B - 47 52.0N 017 40.0W PROB 19 PERCENT
            5.  OTHER INFORMATION
            6.  REMARKS
                NIL
            END OF MESSAGE
            """;

    private final Browser browser;
    private final TestSite site;
    private final Path pictures;

    private Screenshots(Browser browser, TestSite site, Path pictures) {
        this.browser = browser;
        this.site = site;
        this.pictures = pictures;
    }

    public static void main(String[] arguments) throws IOException {
        Path scratch = Files.createTempDirectory("ibrd-screenshots");
        try (Browser browser = Browser.start();
                TestSite north =
                        TestSite.found(scratch, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE);
                TestSite south = north.invite("south", Dialect.SQLITE)) {
            north.register(yacht());
            Waits.eventually(() -> assertThat(List.of(east, south))
                    .allMatch(peer -> peer.find(Samples.epirbId(YACHT)).isPresent()));
            Screenshots screenshots = new Screenshots(browser, north, Path.of(arguments[0]));
            screenshots.rescueDesk();
            screenshots.uploadPreview(scratch.resolve("registrations.xlsx"));
            screenshots.sync();
        } finally {
            delete(scratch);
        }
    }

    private void rescueDesk() throws IOException {
        String id = Samples.epirbId(YACHT);
        browser.signIn(site, "falmouth", site.addUser("falmouth", Role.SAR));
        String detected = DateTimeFormatter.ofPattern("dd MMM yy HHmm", Locale.ENGLISH)
                .withZone(ZoneOffset.UTC)
                .format(site.clock.instant().minus(Duration.ofMinutes(9)))
                .toUpperCase(Locale.ROOT);
        browser.driver.executeScript(
                "arguments[0].value = arguments[1]",
                browser.open(site.url("/desk")).field("q"),
                ALERT.formatted(id, detected));
        browser.click("Look up");
        take("record", "Ben Marsh");
        browser.click("New look-up").type("q", Samples.epirbId(YACHT + 1)).click("Look up");
        take("near-matches", "Guess");
        browser.click("Sign out");
    }

    private void uploadPreview(Path file) throws IOException {
        Map<Field, String> changed = yacht();
        changed.remove(Field.EMAIL);
        Map<Field, String> incomplete = Samples.plb(2);
        incomplete.remove(Field.OWNER_NAME);
        Files.write(file, Sheets.export(List.of(changed, Samples.plb(1), incomplete), Exports.FileFormat.XLSX));
        browser.signIn(site, "uk-registry", site.addUser("uk-registry", Role.PROVIDER, Samples.COUNTRY));
        browser.open(site.url("/uploads")).field("file").sendKeys(file.toString());
        browser.click("Preview");
        take("upload-preview", "Nothing has been stored yet");
        browser.click("Sign out");
    }

    private void sync() throws IOException {
        browser.signIn(site, "admin", site.adminPassword).open(site.url("/sync"));
        take("sync", "2 of 2");
    }

    /** Waits for the words first, so that an error page never becomes a picture in the manual. */
    private void take(String name, String words) throws IOException {
        Waits.eventually(() -> assertThat(browser.text()).contains(words));
        Path file = pictures.resolve(name + ".png");
        browser.screenshot(file);
        System.out.println(file);
    }

    /** Its phone numbers are from the ranges that the United Kingdom keeps for fiction. */
    private static Map<Field, String> yacht() {
        Map<Field, String> fields = Samples.epirb(YACHT);
        fields.put(Field.ADDRESS, "4 Capstan Row");
        fields.put(Field.CITY, "Penrose");
        fields.put(Field.PRIMARY_PHONE2, "+44 7700 900314");
        fields.put(Field.PRIMARY_PHONE2_TYPE, "CELL");
        fields.put(Field.ALTERNATE_NAME, "Penrose Harbour Office");
        fields.put(Field.ALTERNATE_PHONE1, "+44 1632 960118");
        fields.put(Field.ALTERNATE_PHONE1_TYPE, "WORK");
        fields.put(Field.COLOR, "Navy hull, white deck");
        fields.put(Field.LENGTH, "12");
        fields.put(Field.PEOPLE_CAPACITY, "6");
        fields.put(Field.RADIO_EQUIPMENT, "VHF, AIS");
        fields.put(Field.SURVIVAL1_COUNT, "1");
        fields.put(Field.SURVIVAL1_DESCRIPTION, "Liferaft for six, orange");
        fields.put(Field.ADDITIONAL_DATA, "Usually sails with a crew of three.");
        return fields;
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
