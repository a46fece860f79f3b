package org.openibrd.web.desk;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.rescue.SarNotes;
import org.openibrd.sit.SitMessage;
import org.openibrd.sit.SitParser;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

class DeskPagesTest {
    static final String ALERT = """
            /00412 00000/2320/31 137 0216
            /185/FALM
            /
            1.  DISTRESS COSPAS-SARSAT INITIAL LOCATED ALERT

            2.  MSG NO. 00412 UKMCC REF 00007

            3.  BEACON MESSAGE INFORMATION
                HEX ID %s

            4.  ALERT POSITION INFORMATION
                DETECTED AT 17 MAY 31 0214 UTC BY MEOSAR
                DOA - 49 30.0N 006 15.0W ESTIMATED ERROR 2 NMS

            5.  OTHER INFORMATION

            6.  REMARKS
                NIL

            END OF MESSAGE
            QQQQ
            /LASSIT
            /ENDMSG
            """;
    /** The likelier side is printed second, and the 180th meridian lies between the two. */
    static final String AMBIGUOUS = ALERT.replace("BY MEOSAR", "BY LEOSAR SARSAT 12")
            .replace("DOA - 49 30.0N 006 15.0W ESTIMATED ERROR 2 NMS", """
                    DOPPLER A - 19 12.0S 174 30.0W PROB 28 PERCENT
                        DOPPLER B - 17 45.0S 176 15.0E PROB 72 PERCENT\
                    """);

    private static final String YACHT = Samples.epirbId(1);
    private static final String SHEET = "/beacons/" + YACHT;

    @AutoClose
    private static TestSite site;

    private static Http sar;

    @BeforeAll
    static void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        Map<Field, String> yacht = Samples.epirb(1);
        yacht.putAll(Map.of(
                Field.ALTERNATE_NAME,
                "Иванов",
                Field.PHONE1,
                "+44 7700 900777",
                Field.ADDRESS24,
                "4408E8",
                Field.ADDITIONAL_DATA,
                "QQQQ\n/ENDMSG"));
        site.register(yacht);
        Map<Field, String> other = Samples.plb(2);
        other.put(Field.OWNER_NAME, "=cmd() Marsh");
        site.register(other);
        sar = Http.as(site, "rcc", Role.SAR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"232 001234", "mabc7", "SSR 123456", "4408e8", "07700 900777", "ETOILE", "ivanov"})
    void goesFromAnyIdentityToTheCallSheetWithoutPuttingItInAnAddress(String typed) {
        Http.Response answer = sar.post("/desk", "q", typed);
        assertThat(answer.location()).isEqualTo(SHEET);
        assertThat(sar.follow(answer).body()).contains("only registration that matches", "href=\"tel:+442079460002\"");
    }

    @Test
    void listsSeveralMatchesAndLeadsBackToTheList() {
        Http.Response list = sar.follow(sar.post("/desk", "q", "marsh"));
        assertThat(list.text()).contains("2 records");
        assertThat(list.body()).contains(SHEET + "?list=q%3Dmarsh%26page%3D1");
        assertThat(sar.get(SHEET + "?list=q%3Dmarsh%26page%3D1").body())
                .contains("href=\"/search?q=marsh&amp;page=1\"");
        assertThat(sar.post("/desk", "q", "nobody").expect(404).text()).contains("Nothing registered here matches");
        assertThat(sar.get("/search?OwnerName=x&LastEditDate.from=soon")
                        .expect(400)
                        .body())
                .contains("value=\"x\"", "such as 2024-05-17");
    }

    @Test
    void showsAnAlertsTimeAndPositionAboveTheContacts() {
        assertThat(sar.post("/desk", "q", ALERT.formatted(YACHT)).expect(200).text())
                .containsSubsequence(
                        "INITIAL LOCATED ALERT",
                        "2031-05-17 02:14:00 UTC",
                        "49.50000 N, 6.25000 W",
                        "Ben Marsh",
                        "only site");
        assertThat(sar.post("/desk", "q", "HEX ID " + YACHT + ", please call")
                        .expect(200)
                        .text())
                .contains("Ben Marsh");
        assertThat(sar.post("/desk", "q", ALERT.formatted(YACHT) + ALERT.formatted(Samples.epirbId(3)))
                        .text())
                .containsSubsequence("names 2 beacons", "Registered", "Not registered here");
    }

    @Test
    void offersGuessesForADamagedIdAloneOrInAnAlert() {
        for (String typed :
                List.of(YACHT.substring(0, 14), YACHT.replace('0', 'O'), ALERT.formatted(YACHT.replace('0', 'O')))) {
            assertThat(sar.post("/desk", "q", typed).expect(404).text())
                    .contains("guesses, not the beacon asked for", YACHT + " Guess", "United Kingdom")
                    .doesNotContain("7946");
        }
        assertThat(sar.get(SHEET + "?guess=yes").text()).contains("This record is a guess");
    }

    @Test
    void answersAnAlertInTheApi() {
        Http script = Http.api(site, "mcc", Role.SAR);
        JsonNode answer = script.call(
                        "POST", "/api/v1/alerts", ALERT.formatted(YACHT) + ALERT.formatted(Samples.epirbId(3)))
                .expect(200)
                .json();
        assertThat(answer.get("sit").asInt()).isEqualTo(185);
        assertThat(answer.at("/beacons/0/record/fields/VehicleName").asText()).isEqualTo("Étoile");
        assertThat(answer.at("/beacons/1/hexId").asText()).isEqualTo(Samples.epirbId(3));
        assertThat(answer.at("/beacons/1/nearMatches/0/hexId").asText()).isEqualTo(YACHT);
        script.call("POST", "/api/v1/alerts", "good evening").expect(400);
    }

    @Test
    void downloadsAsTextAndAsASit925ThatParses() {
        assertThat(sar.get(SHEET + "/text").body()).containsSubsequence(YACHT, "Ben Marsh", "Иванов", "Étoile");
        String sit = sar.get(SHEET + "/sit925?to=falm&number=7").expect(200).body();
        assertThat(sit).startsWith("/00007 00000/0000/").contains("/925/FALM", "IVANOV", "ETOILE", "+44 20 7946 0002");
        List<SitMessage> parsed = SitParser.parseAll(sit);
        assertThat(parsed).hasSize(1);
        assertThat(parsed.getFirst().errors()).isEmpty();
        assertThat(parsed.getFirst().hexIds()).containsExactly(new HexId(YACHT));
        assertThat(sar.get(SHEET + "/sit925?to=nowhere").expect(400).text()).contains("four digits or capital letters");
    }

    @Test
    void downloadsIncludeTheAlertOfTheirOwnBeacon() {
        String pasted = AMBIGUOUS.formatted(Samples.plbId(2)) + ALERT.formatted(YACHT);
        assertThat(sar.post(SHEET + "/text", "alert", pasted).expect(200).body())
                .containsSubsequence("Detected: 2031-05-17 02:14:00 UTC", "49 30.00N 006 15.00W", "Ben Marsh")
                .doesNotContain("Doppler");
        Http script = Http.api(site, "relay", Role.SAR);
        String sit = script.call("POST", "/api/v1/beacons/" + Samples.plbId(2) + "/sit925?to=falm", pasted)
                .expect(200)
                .body();
        assertThat(sit).containsSubsequence("/925/FALM", "DOPPLER B: 17 45.00S 176 15.00E", "DOPPLER A: 19 12.00S");
        assertThat(SitParser.parseAll(sit))
                .singleElement()
                .satisfies(message -> assertThat(message.errors()).isEmpty());
        assertThat(script.call("POST", "/api/v1" + SHEET + "/text", ALERT.formatted(Samples.plbId(2)))
                        .expect(400)
                        .body())
                .contains("does not name this beacon");
    }

    @Test
    void invisibleCharactersAddNoDigitAndNoLineToAnyFormOfTheSheet() {
        String hiddenNine = Character.toString(0xE0039);
        String lineSeparator = Character.toString(0x2028);
        Map<Field, String> fields = Samples.plb(903);
        fields.putAll(Map.of(Field.OWNER_NAME, "דוד לוי", Field.PRIMARY_NAME, "Noa Levi"));
        fields.put(Field.ADDITIONAL_DATA, "Try 555 01" + hiddenNine + "00" + lineSeparator + "Status: scrapped");
        String sheet = "/beacons/" + site.register(fields).hexId();
        assertThat(sar.get(sheet).body()).contains("דוד לוי", "Try 555 0100");
        assertThat(sar.get(sheet + "/text").body()).contains("דוד לוי", "Try 555 0100 / Status: scrapped");
        assertThat(sar.get(sheet + "/sit925").body())
                .contains("TRY 555 0100")
                .doesNotContainPattern("(?m)^\\s*STATUS: SCRAPPED");
    }

    @Test
    void showsANumberAsItWasWrittenAndDialsItFromAbroad() {
        String backwards = Character.toString(0x202E);
        Map<Field, String> fields = Samples.plb(901);
        fields.putAll(Map.of(
                Field.OWNER_NAME,
                backwards + "Ida Voss",
                Field.PHONE1,
                "555 0100",
                Field.PRIMARY_NAME,
                "Jo Voss",
                Field.PRIMARY_PHONE1,
                backwards + "020 7946 0901"));
        String sheet = "/beacons/" + site.register(fields).hexId();
        assertThat(sar.get(sheet).body())
                .contains("href=\"tel:+442079460901\">020 7946 0901<", "555 0100", "Ida Voss")
                .containsOnlyOnce("tel:")
                .doesNotContain(backwards);
        assertThat(sar.get(sheet + "/text").body())
                .containsSubsequence(": 020 7946 0901", "From abroad: +44 20 7946 0901")
                .doesNotContain(backwards);
        JsonNode record =
                Http.api(site, "dialler", Role.SAR).get("/api/v1" + sheet).json();
        assertThat(record.get("dial")).hasToString("{\"PrimaryPhone1Num\":\"+442079460901\"}");
        assertThat(record.at("/fields/OwnerName").asText()).startsWith(backwards);
    }

    @Test
    void exportsWhatTheRoleMaySeeAndNoFormula() {
        assertThat(sar.get("/beacons/export?q=marsh&format=csv").body().lines())
                .hasSize(3)
                .noneMatch(line -> line.contains(",=cmd"));
        assertThat(sar.get("/beacons/export?q=marsh&format=tsv").body()).contains("\tAnn Marsh\t");
        assertThat(sar.get("/beacons/export?q=marsh&format=xlsx").body()).startsWith("PK");
        assertThat(sar.get("/search/print?q=marsh").text()).contains("2 records", "Ann Marsh");
        Http inspector = Http.as(site, "surveyor", Role.INSPECTOR);
        for (String path : List.of("/beacons/export?format=csv", "/search?q=", "/search/print", SHEET + "/text")) {
            assertThat(inspector.get(path).expect(200).body()).contains("MABC7").doesNotContain("Marsh", "OwnerName");
        }
        inspector.get("/beacons/export?OwnerName=A*").expect(403);
        assertThat(Http.as(site, "chief", Role.ADMIN)
                        .get("/search/records?format=text&id=" + YACHT + "&id=" + Samples.plbId(2))
                        .body())
                .containsSubsequence("Ben Marsh", Samples.plbId(2), "Ben Marsh");
    }

    @Test
    void keepsNotesBesideTheRecordAndFromOwnersAndInspectors() {
        Map<Field, String> fields = Samples.plb(900);
        fields.putAll(Map.of(Field.OWNER_NAME, "Ann Fenn", Field.PRIMARY_NAME, "Ben Fenn"));
        Registration record = site.register(fields);
        String notes = "/beacons/" + record.hexId() + "/notes";
        assertThat(sar.post(notes, "kind", "rumour", "text", "Kept for another try")
                        .expect(400)
                        .body())
                .contains("Kept for another try");
        assertThat(sar.follow(sar.post(notes, "kind", "wrong-number", "text", "It is a <b>bakery"))
                        .text())
                .contains("A wrong number has been reported", "It is a <b>bakery");
        assertThat(site.find(record.hexId().digits()).orElseThrow().holder().version())
                .isEqualTo(record.version());

        SarNotes stored = new SarNotes(site.node.ledger);
        assertThat(stored.of(record.owner(""), record)).isEmpty();
        assertThat(Http.as(site, "auditor", Role.INSPECTOR)
                        .get("/beacons/" + record.hexId())
                        .text())
                .doesNotContain("bakery", "wrong number");
    }

    @Test
    void keepsTheAlertWhenANoteIsRefusedOrWithdrawn() {
        Map<Field, String> fields = Samples.plb(902);
        fields.putAll(Map.of(Field.OWNER_NAME, "Ann Moor", Field.PRIMARY_NAME, "Ben Moor"));
        Registration record = site.register(fields);
        String notes = "/beacons/" + record.hexId() + "/notes";
        String pasted = AMBIGUOUS.formatted(record.hexId());
        assertThat(sar.post(notes, "kind", "rumour", "text", "No answer", "q", pasted)
                        .expect(400)
                        .text())
                .contains("The note was not saved", "Doppler B");

        sar.post(notes, "kind", "wrong-number", "text", "No answer", "q", pasted)
                .expect(307);
        Matcher form = Pattern.compile("(?s)action=\"([^\"]*/withdraw)\"(.*?)</form>")
                .matcher(sar.post("/desk", "q", pasted).body());
        assertThat(form.find()).isTrue();
        assertThat(form.group(2)).contains("name=\"q\"", "DOPPLER B - 17 45.0S");
        assertThat(sar.post(form.group(1), "q", pasted).expect(307).location()).endsWith("/desk");
        assertThat(sar.post("/desk", "q", pasted).text()).contains("Doppler B").doesNotContain("No answer");
    }

    @Test
    void passesNotesToOtherSitesAndSaysHowFreshTheCopyIs(@TempDir Path folder) throws IOException {
        try (TestSite first = TestSite.found(folder, "east", Dialect.SQLITE).serve();
                TestSite second = first.invite("west", Dialect.SQLITE)) {
            Registration record = first.register(Samples.plb(900));
            String notes = "/beacons/" + record.hexId() + "/notes";
            Http author = Http.api(first, "day", Role.SAR);
            Http reader = Http.api(second, "night", Role.SAR);
            String id = author.call("POST", "/api/v1" + notes, Map.of("kind", "false-alert", "text", "In a bin"))
                    .expect(201)
                    .json()
                    .get("id")
                    .asText();
            Waits.eventually(
                    () -> assertThat(reader.get("/api/v1" + notes).body()).contains("In a bin", "east"));
            reader.call("DELETE", "/api/v1" + notes + "/" + id, "").expect(403);
            author.call("DELETE", "/api/v1" + notes + "/" + id, "").expect(204);
            Waits.eventually(
                    () -> assertThat(reader.get("/api/v1" + notes).json().get("notes"))
                            .isEmpty());
            assertThat(reader.get("/api/v1/beacons/" + record.hexId() + "/text").body())
                    .contains("in step with east");
            first.stopServing();
            second.clock.move(Duration.ofMinutes(5));
            Waits.eventually(() -> assertThat(reader.get("/api/v1/beacons/" + record.hexId() + "/text")
                            .body())
                    .contains("copy may be behind"));
        }
    }
}
