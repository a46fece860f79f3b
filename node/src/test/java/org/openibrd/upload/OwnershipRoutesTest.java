package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.Waits.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.web.Links;

/** The API, the staff form and an upload's page all pass the same rules. */
class OwnershipRoutesTest {
    private static final String PASSWORD = "tall-mast-71-gull";

    private static TestSite site;
    private static Http api;
    private static Http pages;
    private static int serial;

    private Map<Field, String> ann;
    private String beacon;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        pages = Http.as(site, "uk", Role.PROVIDER, Samples.COUNTRY);
        api = Http.api(site, "uk", Role.PROVIDER, Samples.COUNTRY);
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @BeforeEach
    void registerAnn() {
        ann = Samples.epirb(++serial);
        ann.putAll(Map.of(Field.PASSWORD, PASSWORD, Field.ALTERNATE_NAME, "Cy Marsh"));
        beacon = "/api/v1/beacons/" + ann.get(Field.HEX_ID);
        api.call("POST", "/api/v1/beacons", named(ann)).expect(201);
    }

    @Test
    void aPatchToAnotherOwnerKeepsTheBoatAndLeavesTheSellerBehind() {
        JsonNode answer = api.call("PATCH", beacon, Map.of("OwnerName", "Zed Newowner", "Phone1Num", "+44 7700 900700"))
                .expect(200)
                .json();

        assertThat(answer.get("warnings").findValuesAsText("rule"))
                .containsExactly("unclear-owner", "carried-over", "carried-over");
        assertThat(answer.get("otherClaims")).isEmpty();
        assertThat(holder().fields())
                .containsEntry(Field.VEHICLE_NAME, "Étoile")
                .containsEntry(Field.BLOCK_ID, "uk")
                .doesNotContainKeys(Field.EMAIL, Field.ALTERNATE_NAME);
        assertThat(annSignsIn()).isFalse();

        assertThat(api.call("PUT", beacon, named(ann)).expect(409).body()).contains("former owner", "overwrite=true");
        assertThat(holder().get(Field.OWNER_NAME)).isEqualTo("Zed Newowner");
        api.call("PUT", beacon + "?overwrite=true", named(ann)).expect(200);
        assertThat(holder().get(Field.OWNER_NAME)).isEqualTo("Ann Marsh");
    }

    @Test
    void inDoubtNoCredentialSurvivesUnlessStaffSayThatItIsTheSameOwner() {
        api.call("PATCH", beacon + "?owner=perhaps", Map.of("OwnerName", "Marsh Marine"))
                .expect(400);
        api.call("PATCH", beacon + "?owner=same", Map.of("OwnerName", "Blue Charters"))
                .expect(200);
        assertThat(annSignsIn()).isTrue();

        api.call("PATCH", beacon, Map.of("OwnerName", "Zed Newowner")).expect(200);
        assertThat(annSignsIn()).isFalse();
        assertThat(holder().fields()).containsKey(Field.ALTERNATE_NAME).doesNotContainKey(Field.EMAIL);
    }

    @Test
    void aPutMayBeOldButAPatchOrAPutWithItsVersionIsMeant() {
        Map<Field, String> moved = Map.of(Field.PRIMARY_PHONE1, "+44 7700 900555");
        site.node.registry.edit(holder().owner(""), holder().key(), moved, new Precondition.Any());

        Http.Response kept = api.call("PUT", beacon, named(ann)).expect(200);
        assertThat(kept.json().get("warnings").findValuesAsText("rule")).containsExactly("newer-from-owner");
        assertThat(holder().fields()).containsAllEntriesOf(moved);

        api.call("PUT", beacon, named(ann), "If-Match", kept.header("ETag")).expect(200);
        assertThat(holder().get(Field.PRIMARY_PHONE1)).isEqualTo(ann.get(Field.PRIMARY_PHONE1));

        site.node.registry.edit(holder().owner(""), holder().key(), moved, new Precondition.Any());
        api.call("PATCH", beacon, Map.of("PrimaryPhone1Num", ann.get(Field.PRIMARY_PHONE1)))
                .expect(200);
        assertThat(holder().get(Field.PRIMARY_PHONE1)).isEqualTo(ann.get(Field.PRIMARY_PHONE1));
    }

    @Test
    void toRegisterAnErasedPersonAgainIsAllowedAndTold() {
        site.ibrd("erase", ann.get(Field.HEX_ID), "--yes").ok();

        assertThat(api.call("POST", "/api/v1/beacons", named(ann))
                        .expect(201)
                        .json()
                        .get("warnings")
                        .findValuesAsText("rule"))
                .containsExactly("erased-owner");
    }

    @Test
    void noRoutePutsAnOwnersDetailsIntoAStrangersClaim() {
        site.ibrd("erase", ann.get(Field.HEX_ID), "--yes").ok();
        ann.putAll(Map.of(Field.OWNER_NAME, "Zed Newowner", Field.PHONE1, "+44 7700 900700"));
        ann.remove(Field.PASSWORD);
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, new Actor.Visitor(""))
                .create(new HexId(ann.get(Field.HEX_ID)), ann, RegistrationState.CLAIM, "claim"));
        Registration claim = holder();
        ann.put(Field.CITY, "Oban");

        api.call("PATCH", beacon, Map.of("City", "Oban")).expect(404);
        assertThat(api.call("PUT", beacon, named(ann)).expect(404).body()).contains("unchecked claim", "POST");
        assertThat(pages.post(Links.record(claim.key()) + "/status", "SpecialStatus", "LOST")
                        .text())
                .contains("its claimant could read");
        pages.post("/records/new", "hex", ann.get(Field.HEX_ID)).expect(200);

        api.call("POST", "/api/v1/beacons", named(ann)).expect(201);
        assertThat(holder().get(Field.CITY)).isEqualTo("Oban");
        assertThat(site.find(ann.get(Field.HEX_ID)).orElseThrow().otherClaims()).containsExactly(claim);
    }

    @Test
    void theStaffFormAsksWhoseTheNewNameIs() {
        Map<String, String> form = new HashMap<>();
        holder().entered().forEach((name, value) -> form.putAll(Map.of(name, value, "was." + name, value)));
        form.put("OwnerName", "Ann Moor");
        String page = Links.record(holder().key()) + "/edit";
        assertThat(pages.post(page, form).expect(200).body())
                .contains("Is this the same owner?", "value=\"same\" required checked");

        form.putAll(Map.of("step", "save", "owner", "new"));

        assertThat(pages.follow(pages.post(page, form).expect(303)).text()).contains("This is another owner");
        assertThat(holder().get(Field.OWNER_NAME)).isEqualTo("Ann Moor");
        assertThat(annSignsIn()).isFalse();
    }

    @Test
    void aHeldBackRowIsToldAndAcceptedWithOneClickUnlessTheBeaconHasMovedOn() throws IOException {
        api.call("PATCH", beacon + "?owner=new", Map.of("OwnerName", "Zed Newowner", "Phone1Num", "+44 7700 900700"))
                .expect(200);
        JsonNode late = upload("", ann);
        JsonNode job = upload("", ann);
        String page = "/uploads/" + job.get("id").asText();

        assertThat(job.at("/heldBack/0/hexId").asText()).isEqualTo(ann.get(Field.HEX_ID));
        assertThat(job.at("/heldBack/0/field").asText()).isEqualTo("OwnerName");
        assertThat(api.get(job.get("report").asText()).body()).contains("HELD BACK: OwnerName", "Records Held Back: 1");
        assertThat(pages.get(page).body()).contains("former owner", page + "/rows/1/accept");
        Http.as(site, "chief", Role.ADMIN).post(page + "/rows/1/accept").expect(403);
        pages.post(page + "/rows/2/accept").expect(404);
        assertThat(holder().get(Field.OWNER_NAME)).isEqualTo("Zed Newowner");

        pages.post(page + "/rows/1/accept").expect(303);
        assertThat(pages.follow(pages.post(page + "/rows/1/accept")).text()).contains("Accepted and stored");

        assertThat(holder().get(Field.OWNER_NAME)).isEqualTo("Ann Marsh");
        api.call("POST", "/api/v1/uploads/" + late.get("id").asText() + "/rows/1/accept", Map.of())
                .expect(412);
    }

    @Test
    void aPreviewLetsTheSenderSayThatAnUnclearNameIsTheSameOwners() throws IOException {
        Map<Field, String> row = new EnumMap<>(ann);
        row.put(Field.OWNER_NAME, "Blue Charters");
        JsonNode job = upload("?dryRun", row);
        assertThat(job.at("/newOwners/0/reason").asText()).isEqualTo("unclear-owner");

        api.call("POST", "/api/v1/uploads/" + job.get("id").asText() + "/rows/1/accept?owner=same", Map.of())
                .expect(200);

        assertThat(upload("", row).get("unchanged").asInt()).isOne();
        assertThat(annSignsIn()).isTrue();
    }

    private static JsonNode upload(String query, Map<Field, String> row) throws IOException {
        String job = api.send("POST", "/api/v1/uploads" + query, BodyPublishers.ofString(Sheets.csv(List.of(row))))
                .expect(202)
                .location();
        eventually(() ->
                assertThat(api.get(job).json().get("finished").asBoolean()).isTrue());
        return api.get(job).json();
    }

    private static Map<String, String> named(Map<Field, String> fields) {
        Map<String, String> named = new HashMap<>();
        fields.forEach((field, value) -> named.put(field.id(), value));
        return named;
    }

    private Registration holder() {
        return site.find(ann.get(Field.HEX_ID)).orElseThrow().holder();
    }

    private boolean annSignsIn() {
        return site.node.signIns.signIn(ann.get(Field.HEX_ID), PASSWORD, "") instanceof SignIns.Outcome.Opened;
    }
}
