package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.owners.AccountRegistrations;
import org.openibrd.owners.ContactRequests;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Http;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Language;

class UsesAndContactsTest {
    @AutoClose
    private static Mailbox mailbox;

    @AutoClose
    private static TestSite site;

    private static Http admin;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        mailbox = new Mailbox().start();
        site = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())
                .serve();
        admin = Http.api(site, "chief", Role.ADMIN);
    }

    @Test
    void eachUseHasItsOwnQuestionsAndStandsOnTheCallSheet() {
        Http owner = owner(1, "Ann Lee");
        assertThat(owner.get("/my/uses?environment=aviation").body())
                .contains("Aircraft24BitAddress")
                .doesNotContain("\"MMSI\"");
        assertThat(owner.post("/my/uses", "environment", "maritime", "activity", "Kayaking", "MMSI", "12")
                        .expect(422)
                        .body())
                .contains("Kayaking", "aria-invalid");
        for (int twice = 0; twice < 2; twice++) {
            owner.post("/my/uses", "environment", "maritime", "activity", "Kayaking", "VehicleName", "<Otter>")
                    .expect(303);
        }
        String id = admin.call("POST", beacon(1) + "/uses", Map.of("environment", "land", "activity", "Caving"))
                .expect(201)
                .json()
                .path("id")
                .asText();
        for (Map<String, ?> bad : List.<Map<String, ?>>of(
                Map.of("environment", "space", "activity", "x"),
                Map.of("environment", "land"),
                Map.of("environment", "land", "activity", "x", "fields", "x"),
                Map.of("environment", "land", "fields", Map.of("OwnerName", "x")))) {
            admin.call("POST", beacon(1) + "/uses", bad).expect(422);
        }

        assertThat(admin.get(beacon(1) + "/uses").json().findValuesAsText("activity"))
                .containsExactlyInAnyOrder("Kayaking", "Caving");
        assertThat(text(1)).containsSubsequence("Also used on the water", "Kayaking", "<Otter>");
        assertThat(Http.as(site, "rcc", Role.SAR)
                        .get("/beacons/" + Samples.plbId(1))
                        .body())
                .contains("&lt;Otter&gt;", "Caving");
        assertHiddenFromInspectors(1, "Otter");

        admin.call("DELETE", beacon(1) + "/uses/" + id, "").expect(204);
        admin.call("DELETE", beacon(1) + "/uses/" + id, "").expect(404);
        assertThat(text(1)).doesNotContain("Caving");
        assertThat(admin.get(beacon(1) + "/history").body()).containsSubsequence("Caving", "remove use", "Caving");
        admin.call("PATCH", beacon(1) + "?owner=new", Map.of("OwnerName", "Zed Buyer", "Phone1Num", "+44 20 7946 0999"))
                .expect(200);
        assertThat(text(1)).contains("Zed Buyer").doesNotContain("Otter");
    }

    @Test
    void aChangeOfLanguageKeepsWhatWasTypedAndSavesNothing() throws Exception {
        Http owner = owner(41, "Ann Lee");
        Map.of(
                        "/my/trips", List.of("route", "Falmouth", "until", "2099-01-01T10:00"),
                        "/my/uses", List.of("environment", "maritime", "VehicleName", "Falmouth"),
                        "/my/contacts", List.of("contact", "PRIMARY", "email", "Falmouth@example.org"))
                .forEach((path, typed) -> {
                    assertThat(owner.get(path + "?lang=en&environment=maritime").body())
                            .containsPattern("formaction=\"" + path + "[^\"]*lang=fr");
                    String page = owner.post(
                                    path + "?lang=fr",
                                    "step",
                                    "language",
                                    typed.get(0),
                                    typed.get(1),
                                    typed.get(2),
                                    typed.get(3))
                            .expect(200)
                            .body();
                    assertThat(page)
                            .contains("<html lang=\"fr\"", "Falmouth", typed.get(3))
                            .doesNotContain("aria-invalid=\"true");
                });
        assertThat(text(41)).doesNotContain("Falmouth@", "Also used");
        assertThat(mailbox.to("Falmouth@example.org")).isEmpty();
    }

    @Test
    void aRegistrationIsNotStoredIfItsLinkToAnAccountFails() {
        Actor stranger = new Actor.Visitor("192.0.2.1");
        assertThatThrownBy(() -> AccountRegistrations.register(
                        site.node.signIns,
                        stranger,
                        Samples.plb(42),
                        Language.EN,
                        (typed, link) -> site.node.registry.register(stranger, typed, link)))
                .hasMessage(Language.EN.say("page.signIn.ended"));
        assertThat(site.find(Samples.plbId(42))).isEmpty();
    }

    @Test
    void aConfirmationLastsUntilTheNumberChanges() {
        String token = ask(owner(2, "Ann win.example/4"), "ben@example.org");
        assertThat(mailbox.await("ben@example.org", "If a rescue centre calls")).contains("Ann win example has named");
        assertThat(new Http(site)
                        .get(ContactRequests.PATH + "?t=" + token)
                        .expect(200)
                        .text())
                .contains(Samples.plb(2).get(Field.PRIMARY_PHONE1));
        assertThat(text(2)).doesNotContain("Role and number");

        answer(token, "confirmed").expect(200);
        assertThat(text(2)).containsSubsequence("First emergency contact", "Role and number: Confirmed on 20", "Owner");
        assertThat(admin.get(beacon(2) + "/history").body()).containsSubsequence("Asked on", "Confirmed on");
        assertHiddenFromInspectors(2, "Confirmed on");

        admin.call("PATCH", beacon(2), Map.of("PrimaryPhone1Num", "+44 20 7946 0998"))
                .expect(200);
        assertThat(text(2)).doesNotContain("Role and number");
        answer(token, "confirmed").expect(403);
    }

    @Test
    void aContactWhoDeclinesIsMarkedAndTheOwnerIsTold() {
        Http owner = owner(3, "Ann Lee");
        String token = ask(owner, "cy@example.org");
        answer(token, "maybe").expect(400);
        answer(token, "confirmed").expect(200);
        answer(token, "declined").expect(200);
        answer(token, "confirmed").expect(403);

        assertThat(mailbox.await("owner3@example.org", "has declined"))
                .contains(Samples.plb(3).get(Field.PRIMARY_NAME));
        assertThat(owner.get("/my").text()).contains("has declined");
        assertThat(Http.as(site, "mrcc", Role.SAR)
                        .get("/beacons/" + Samples.plbId(3))
                        .text())
                .containsSubsequence("Declined on", Samples.plb(3).get(Field.PRIMARY_PHONE1));
    }

    @Test
    void lettersToStrangersAreFew() {
        Http owner = owner(4, "Ann Lee");
        for (String bad :
                List.of("a@example.org, b@example.org", "a@example.org\nBcc: b@example.org", "Owner4+x@example.org")) {
            owner.post("/my/contacts", "contact", "PRIMARY", "email", bad).expect(422);
        }
        for (int i = 0; i < 5; i++) {
            owner.post("/my/contacts", "contact", "PRIMARY", "email", "dee+" + i + "@example.org")
                    .expect(303);
        }
        assertThat(owner.post("/my/contacts", "contact", "PRIMARY", "email", "D.ee@example.org")
                        .expect(400)
                        .text())
                .contains("Too many");
        owner.post("/my/contacts", "contact", "PRIMARY", "email", "sixth@example.org")
                .expect(303);
        owner.post("/my/contacts", "contact", "PRIMARY", "email", "seventh@example.org")
                .expect(400);
    }

    @Test
    void usesAndAnswersMoveToAnotherFederation(@TempDir Path folder) throws IOException {
        answer(ask(owner(5, "Ann Lee"), "eve@example.org"), "confirmed").expect(200);
        Map<String, Object> use = Map.of(
                "environment",
                "aviation",
                "description",
                "=Line 1\nЛиния \"2\"",
                "fields",
                Map.of("Color", "Red, \"white\"", "PeopleCapacity", 4));
        admin.call("POST", beacon(5) + "/uses", use).expect(201);
        Registration here = site.find(Samples.plbId(5)).orElseThrow().holder();
        try (TestSite other = TestSite.found(folder, "south", Dialect.SQLITE)) {
            for (String format : List.of("xml", "csv")) {
                Path file = Files.writeString(
                        folder.resolve("all." + format),
                        site.ibrd("export", "--all-fields", "--format", format).ok());
                other.ibrd("import", "--migrate", file).ok();
                Registration there = other.find(Samples.plbId(5)).orElseThrow().holder();
                assertThat(there.answers()).hasSize(1).isEqualTo(here.answers());
                assertThat(there.uses())
                        .singleElement()
                        .satisfies(moved -> assertThat(moved.stored())
                                .isEqualTo(here.uses().getFirst().stored()));
            }
        }
    }

    private static Http owner(int serial, String name) {
        Map<Field, String> fields = Samples.withCredentials(Samples.plb(serial));
        fields.putAll(Map.of(Field.OWNER_NAME, name, Field.EMAIL, "owner" + serial + "@example.org"));
        site.register(fields);
        return new Http(site).signIn(Samples.plbId(serial), "harbour42");
    }

    private static String ask(Http owner, String address) {
        owner.post("/my/contacts", "contact", "PRIMARY", "email", address).expect(303);
        return Pattern.compile("\\?t=([^&]+)")
                .matcher(mailbox.await(address, "confirm or decline"))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static Http.Response answer(String token, String answer) {
        return new Http(site).post(ContactRequests.PATH, "t", token, "answer", answer);
    }

    private static void assertHiddenFromInspectors(int serial, String words) {
        Http inspector = Http.api(site, "port", Role.INSPECTOR);
        inspector.get(beacon(serial) + "/uses").expect(403);
        for (String view : List.of("", "/text", "/history")) {
            assertThat(inspector.get(beacon(serial) + view).expect(200).body()).doesNotContain(words);
        }
    }

    private static String text(int serial) {
        return admin.get(beacon(serial) + "/text").expect(200).body();
    }

    private static String beacon(int serial) {
        return "/api/v1/beacons/" + Samples.plbId(serial);
    }
}
