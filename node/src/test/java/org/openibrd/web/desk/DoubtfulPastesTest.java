package org.openibrd.web.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.web.desk.DeskPagesTest.ALERT;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.beacon.Beacon;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** Texts that could lead to the wrong record, or lose a beacon without a word. */
class DoubtfulPastesTest {
    private static final String YACHT = Samples.epirbId(1);
    private static final String NEIGHBOUR = Samples.plbId(801);
    private static final String FOREIGN = "ADCE02A8F04106D";

    /** One digit away from the unregistered serial number 800, and reads as 801 with a position. */
    private static final String MISTYPED =
            Samples.plbId(800).substring(0, 9) + "3" + Samples.plbId(800).substring(10);

    @AutoClose
    private static TestSite site;

    private static Http sar;

    @BeforeAll
    static void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        Map<Field, String> yacht = Samples.epirb(1);
        yacht.put(Field.PHONE1, "011 8816 0000 0042");
        site.register(yacht);
        site.register(Samples.plb(801));
        sar = Http.as(site, "rcc", Role.SAR);
    }

    @Test
    void neverDressesANeighboursRecordAsAHit() {
        for (String typed : List.of(MISTYPED, ALERT.formatted(MISTYPED))) {
            Http.Response page = paste(typed);
            assertThat(page.text()).contains(NEIGHBOUR, "Check the ID", MISTYPED + ", is not registered as it stands");
            assertThat(page.body()).contains("/beacons/" + MISTYPED + "/text").doesNotContain("badge success");
        }
        assertThat(sar.get("/beacons/" + MISTYPED + "/text").body()).contains("! Check that this is the right beacon");
        assertThat(site.ibrd("show", MISTYPED).out()).contains("! Check that this is the right beacon");
        Http script = Http.api(site, "chief", Role.ADMIN);
        assertThat(script.get("/api/v1/beacons/" + MISTYPED)
                        .json()
                        .path("caution")
                        .asText())
                .contains(MISTYPED);
        assertThat(script.get("/api/v1/beacons/" + NEIGHBOUR).json().has("caution"))
                .isFalse();
    }

    @Test
    void writesNothingToANeighbour() {
        Http script = Http.api(site, "boss", Role.ADMIN);
        assertThat(script.call("PATCH", "/api/v1/beacons/" + MISTYPED, Map.of("OwnerName", "Someone Else"))
                        .expect(400)
                        .body())
                .contains("If you mean " + NEIGHBOUR);
        script.call("POST", "/api/v1/beacons/" + MISTYPED + "/notes", Map.of("kind", "false-alert", "text", "In a bin"))
                .expect(400);
    }

    @Test
    void aGuessIsStillAGuessInItsDownloads() {
        String sheet = "/beacons/" + YACHT;
        assertThat(sar.get(sheet + "?guess=yes").body())
                .contains(sheet + "/text?guess=yes")
                .doesNotContain("badge success");
        assertThat(sar.get(sheet + "/text?guess=yes").body()).contains("This record is a guess");
        assertThat(sar.get(sheet + "/sit925?guess=yes").body()).contains("THIS RECORD IS A GUESS");
    }

    @Test
    void keepsADamagedAlertBesideASoundOne() {
        String damaged = NEIGHBOUR.replace('F', 'E').substring(0, 14);
        assertThat(paste(ALERT.formatted(YACHT) + ALERT.formatted(damaged)).text())
                .containsSubsequence(
                        "names 2 beacons", "49.50000 N", "Ben Marsh", damaged, "49.50000 N", "Near matches");
        assertThat(paste(ALERT.formatted(YACHT) + ALERT.formatted("???")).text())
                .contains("an alert with no readable beacon ID");
        assertThat(paste(ALERT.formatted(YACHT).replace("49 30.0N", "99 30.0N")).text())
                .contains("Part of the alert could not be read");
        assertThat(paste("See also " + NEIGHBOUR + "\n" + ALERT.formatted(YACHT))
                        .text())
                .contains("names 2 beacons");
        assertThat(paste(ALERT.formatted(YACHT)).body())
                .contains("badge success")
                .doesNotContain("banner warning");
    }

    @Test
    void showsWhereAnAlertIsEvenIfItNamesNoBeacon() {
        String unnamed = ALERT.formatted("???").replace("49 30.0N", "51 15.0N");
        assertThat(paste(unnamed).expect(400).text()).contains("names no beacon", "51°15.00'N");
        assertThat(paste(unnamed + ALERT.formatted(YACHT)).expect(200).text())
                .containsSubsequence("names 1 beacon", "Ben Marsh", "no readable beacon ID", "51°15.00'N");
        JsonNode answer = Http.api(site, "robot", Role.SAR)
                .call("POST", "/api/v1/alerts", unnamed)
                .json();
        assertThat(answer.at("/unnamed/0/positions/0/lat").asDouble()).isEqualTo(51.25);
    }

    @Test
    void showsBothOfTwoRivalIds() {
        String both = ALERT.formatted(YACHT).replace("REF 00007", "REF " + NEIGHBOUR);
        Http.Response page = paste(both);
        assertThat(page.text()).contains("names 2 beacons", "two different IDs");
        assertThat(page.body()).doesNotContain("badge success");
        assertThat(paste(ALERT.formatted(YACHT).replace("NIL", "SEE " + NEIGHBOUR))
                        .text())
                .contains("also mentions " + NEIGHBOUR);
    }

    @Test
    void showsTheLatestDetectionWhereverItStands() {
        String early = ALERT.formatted(YACHT);
        String late = early.replace("0214 UTC", "0315 UTC").replace("49 30.0N", "49 45.0N");
        for (String thread : List.of(early + late, late + early)) {
            assertThat(paste(thread).text())
                    .contains("49.75000 N", "2 alerts about this beacon")
                    .doesNotContain("49.50000 N");
        }
    }

    @Test
    void findsAGroupedIdInASentenceButCutsNoDigitOff() {
        String grouped = YACHT.replaceAll(".{5}", "$0 ");
        assertThat(paste("hex id " + grouped + "please call").text()).contains("Ben Marsh");
        assertThat(paste(grouped + "0").text()).contains("one too many").doesNotContain("7946");
    }

    @Test
    void takesTwoIdsForTwoBeaconsEvenIfTheyPassForOneMessage() {
        String pair = IntStream.range(2, 2_000)
                .mapToObj(serial -> Samples.epirbId(serial) + "\n" + NEIGHBOUR)
                .filter(text -> Beacon.decode(text).hexId().isPresent())
                .findFirst()
                .orElseThrow();
        assertThat(paste(pair).text()).contains("names 2 beacons", "Ben Marsh");
    }

    @Test
    void findsAPhoneNumberOfFifteenDigits() {
        assertThat(paste("011 8816 0000 0042").text()).contains(YACHT, "Ben Marsh");
    }

    @Test
    void givesAProviderItsOwnBeaconsOutOfAMixedPaste() {
        String mixed = ALERT.formatted(FOREIGN) + ALERT.formatted(YACHT);
        assertThat(Http.as(site, "uk", Role.PROVIDER, Samples.COUNTRY)
                        .post("/desk", "q", mixed)
                        .expect(200)
                        .text())
                .containsSubsequence("Outside your countries", "United States", "Ben Marsh");
        JsonNode beacons = Http.api(site, "us", Role.PROVIDER, 366)
                .call("POST", "/api/v1/alerts", mixed)
                .expect(200)
                .json()
                .get("beacons");
        assertThat(beacons.get(0).has("withheld")).isFalse();
        assertThat(beacons.get(1).toString()).contains("withheld").doesNotContain("Marsh", "record");
    }

    @Test
    void refusesAHugePasteBeforeParsingIt() {
        String huge = "x ".repeat(33_000);
        assertThat(paste(huge).expect(400).text()).contains("64,000 characters");
        assertThat(Http.api(site, "mcc", Role.SAR)
                        .call("POST", "/api/v1/alerts", huge)
                        .expect(400)
                        .body())
                .contains("64,000 characters");
    }

    private static Http.Response paste(String text) {
        return sar.follow(sar.post("/desk", "q", text));
    }
}
