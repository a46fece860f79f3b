package org.openibrd.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.rescue.SarNoteKey;
import org.openibrd.rescue.SarNotes;
import org.openibrd.sites.FirstCopy;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class BeaconApiTest {
    private static final String BEACONS = "/api/v1/beacons";

    @AutoClose
    private static TestSite site;

    private static Http provider;
    private static Http sar;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        provider = Http.api(site, "provider", Role.PROVIDER, Samples.COUNTRY);
        sar = Http.api(site, "rcc", Role.SAR);
    }

    @Test
    void registersAndFindsARecordWithoutItsCredentials() {
        Http.Response made = provider.call("POST", BEACONS, named(Samples.withCredentials(Samples.epirb(1))))
                .expect(201);
        assertThat(made.location()).isEqualTo(at(1));
        assertThat(made.json().get("storedAt")).hasToString("[\"north\"]");
        assertThat(made.json().get("warnings")).isEmpty();

        Http.Response found = sar.get(at(1).toLowerCase(Locale.ROOT)).expect(200);
        assertThat(found.header("ETag")).isEqualTo(made.header("ETag")).startsWith("\"");
        assertThat(found.json().at("/fields/VehicleName").asText()).isEqualTo("Étoile");
        assertThat(found.json().at("/decoded/country").asInt()).isEqualTo(232);
        assertThat(found.json().at("/status").asText()).isEqualTo("active");
        assertThat(found.json().get("kept").has("InitialDate")).isTrue();
        assertThat(made.body() + found.body()).doesNotContain("Password", "Challenge");
        provider.call("POST", BEACONS, Map.of("fields", named(Samples.epirb(1))))
                .expect(409);
    }

    @Test
    void listsEveryProblemAndStoresNothing() {
        Map<String, Object> fields = named(Samples.epirb(2));
        fields.put("OwnrName", fields.remove("OwnerName"));
        fields.put("MMSI", "12");
        fields.put("Color", List.of("red"));
        Http.Response refused = provider.call("POST", BEACONS, fields).expect(422);
        assertThat(refused.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(refused.json().get("errors").findValuesAsText("field"))
                .containsExactlyInAnyOrder("OwnrName", "OwnerName", "MMSI", "Color");
        assertThat(refused.body()).contains("Did you mean OwnerName?");
        assertThat(sar.get(at(2)).expect(404).json().at("/decoded/serial").asInt())
                .isEqualTo(2);
    }

    @Test
    void patchesOnlyTheVersionThatWasRead() {
        site.register(Samples.epirb(3));
        String read = provider.get(at(3)).header("ETag");
        JsonNode fields = provider.call("PATCH", at(3), "{\"Length\": 12, \"EmailAddress\": null}", "If-Match", read)
                .expect(200)
                .json()
                .get("fields");
        assertThat(fields.get("Length").textValue()).isEqualTo("12");
        assertThat(fields.has("EmailAddress")).isFalse();
        provider.call("PATCH", at(3), Map.of("Length", 13), "If-Match", read).expect(412);
        provider.call("PATCH", at(3), "{\"fields\": {\"OwnerName\": null}}").expect(422);
        provider.call("PATCH", at(99), Map.of("Length", 13)).expect(404);

        Http.Response complete = provider.get(at(3));
        assertThat(provider.call("PATCH", at(3), complete.body()).expect(200).header("ETag"))
                .isEqualTo(complete.header("ETag"));
    }

    @ParameterizedTest
    @CsvSource({"PATCH, 11", "PUT, 12"})
    void takesBackEveryMemberOfARecordButNoMisspeltOne(String method, int serial) {
        site.register(Samples.epirb(serial));
        Http.Response read = provider.get(at(serial));
        ObjectNode record = (ObjectNode) read.json();
        RecordMember.NAMES.forEach(name -> record.putIfAbsent(name, record.textNode("read-only")));
        assertThat(provider.call(method, at(serial), record.toString())
                        .expect(200)
                        .header("ETag"))
                .isEqualTo(read.header("ETag"));

        JsonNode refused = provider.call(
                        method, at(serial), record.put("cauton", "x").toString())
                .expect(422)
                .json();
        assertThat(refused.get("errors").findValuesAsText("field")).containsExactly("cauton");
    }

    @ParameterizedTest
    @CsvSource({"PATCH, 13", "PUT, 14"})
    void keepsAndShowsCodesThatItDoesNotKnow(String method, int serial) {
        RegistrationKey key = site.register(Samples.epirb(serial)).key();
        site.node.ledger.write(transaction -> RegistrationWriter.noteBySystem(
                transaction,
                transaction.get(Registrations.ref(key)),
                Map.of(Field.STATUS, "SCRAPPED", Field.PHONE1_TYPE, "SAT", Field.CONFIRMATION_STATUS, "WAIT"),
                "edit"));
        Ref note = new SarNoteKey(new HexId(Samples.epirbId(serial)), "n1").ref();
        site.node.ledger.write(transaction -> transaction.edit(
                note, Author.SYSTEM, "note", Map.of(SarNotes.TYPE, Map.of("kind", "trip", "text", "To Bergen"))));
        assertThat(sar.get(at(serial) + "/text").expect(200).body())
                .contains("reported scrapped", "(SAT)", "WAIT", "Note (trip): To Bergen");

        ObjectNode record = (ObjectNode) provider.get(at(serial)).json();
        record.withObject("/fields").put("Color", "teal");
        JsonNode saved =
                provider.call(method, at(serial), record.toString()).expect(200).json();
        assertThat(saved.get("fields")).isEqualTo(record.get("fields"));
        assertThat(saved.get("status").asText()).isEqualTo("scrapped");

        record.withObject("/fields").put("SpecialStatus", "SUNK");
        provider.call(method, at(serial), record.toString()).expect(422);
    }

    @Test
    void putClearsWhatItLeavesOutButNotTheCredentials() {
        Ref ref = Registrations.ref(
                site.register(Samples.withCredentials(Samples.epirb(15))).key());
        String hash = Registrations.stored(site.node.ledger.get(ref)).get(Field.PASSWORD);
        Map<String, Object> fields = named(Samples.epirb(15));
        assertThat(fields.remove("EmailAddress")).isNotNull();
        provider.call("PUT", at(15), fields, "If-Match", "\"old\"").expect(412);
        sar.call("PUT", at(15), fields).expect(403);
        provider.call("PUT", at(15), Map.of("Color", "red")).expect(422);
        provider.call("PUT", at(15), fields).expect(200);
        assertThat(hash).isNotNull();
        assertThat(Registrations.stored(site.node.ledger.get(ref)))
                .containsEntry(Field.PASSWORD, hash)
                .doesNotContainKey(Field.EMAIL);
    }

    @Test
    void appliesTheTokensRole() {
        site.register(Samples.epirb(4));
        assertThat(new Http(site).get(at(4)).expect(401).header("WWW-Authenticate"))
                .isEqualTo("Bearer");
        new Http(site).header("Authorization", "Bearer ibrd_wrong").get(at(4)).expect(401);
        Http.as(site, "browser", Role.SAR).get(at(4)).expect(401);
        sar.call("PATCH", at(4), Map.of("Color", "red")).expect(403);
        Http.api(site, "abroad", Role.PROVIDER, 366).get(at(4)).expect(403);
        assertThat(Http.api(site, "surveyor", Role.INSPECTOR)
                        .get(at(4))
                        .expect(200)
                        .body())
                .contains("MABC7")
                .doesNotContain("Marsh", "7700");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "null", "{\"OwnerName\": Marsh}", "{\"City\": \"a\", \"City\": \"b\"}", "{} {}"})
    void refusesABodyThatIsNotOneObject(String body) {
        assertThat(provider.call("POST", BEACONS, body)
                        .expect(400)
                        .json()
                        .get("detail")
                        .asText())
                .contains("JSON")
                .doesNotContain("Marsh");
    }

    @Test
    void answersEveryOtherMistakeAsAProblemToo() {
        assertThat(sar.get("/api/v1/nothing").json().get("status").asInt()).isEqualTo(404);
        assertThat(sar.call("DELETE", at(1), "{}").expect(405).header("Allow")).contains("GET", "PATCH", "PUT");
        assertThat(provider.call("POST", BEACONS, " ".repeat(2 << 20))
                        .json()
                        .get("status")
                        .asInt())
                .isEqualTo(413);
        assertThat(sar.get(BEACONS + "/1DOEAO8C52FFBFF").json().get("detail").asText())
                .contains("1D0EA08C52FFBFF");
    }

    @Test
    void isHealthyOnlyWithAWholeCopy() {
        site.node.firstCopy.begin(new FirstCopy.Welcome(site.node.sites.all(), Long.MAX_VALUE));
        try {
            new Http(site).get("/health").expect(503);
            sar.get(at(98)).expect(503);
        } finally {
            site.node.firstCopy.finish();
        }
        new Http(site).get("/health").expect(200);
    }

    private static String at(int serial) {
        return BEACONS + "/" + Samples.epirbId(serial);
    }

    private static Map<String, Object> named(Map<Field, String> fields) {
        Map<String, Object> named = new HashMap<>();
        fields.forEach((field, value) -> named.put(field.id(), value));
        return named;
    }
}
