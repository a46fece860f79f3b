package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.Waits;

/**
 * Puts every kind of object into a running site, through its commands, forms and API alone, so that it works for any
 * release. Whatever is added here must be possible in each of them.
 */
record SampleData(String url, Commands ibrd, String adminPassword) {
    static final String BOAT = Samples.epirbId(1);
    static final String CLAIMED = Samples.plbId(2);
    static final String ERASED = Samples.plbId(3);
    static final String STOLEN = Samples.plbId(4);
    static final String UPLOADED = Samples.plbId(5);
    static final String OWNER_PASSWORD = "harbour42";
    static final String AWKWARD = "Анна \"O'Neil\" \\ 海 \uD83D\uDEA2";

    /** What the accounts sign in with. */
    record Secrets(String adminPassword, String adminToken, String sarPassword, String sarToken, String revokedToken) {}

    Secrets add() {
        String sarPassword = addUser("desk", "--role", "sar", "--email", "desk@example.org");
        addUser("harbour", "--role", "provider", "--country", Samples.COUNTRY, "--email", "harbour@example.org");
        addUser("retired", "--role", "inspector");
        Secrets secrets = new Secrets(adminPassword, token("admin"), sarPassword, token("desk"), token("retired"));
        ibrd.run("user", "revoke", "retired").ok();
        ibrd.run("user", "disable", "retired").ok();

        Http admin = new Http(url).signIn("admin", adminPassword);
        Http desk = new Http(url).signIn("desk", sarPassword);
        desk.post("/disclaimer").expect(303);
        addRegistrations(api(token("harbour")));
        addClaim();
        addNotes(api(secrets.sarToken()));
        ibrd.run("erase", ERASED, "--yes").ok();
        addPolicy(admin);
        desk.post("/notices/subscriptions", "kind", "system-status").expect(303);
        admin.post(draft(admin, "north", "Look-ups are slow at Étretat.") + "/release", "revision", "2")
                .expect(303);
        draft(admin, "east", "Not released yet.");
        Map<String, String> feedback = Map.of(
                "userType", "owner", "activity", "creating", "category", "question", "comment", "Where is my sticker?");
        Map<String, String> form = new HashMap<>(feedback);
        form.put("email", "ann@example.org");
        new Http(url).post("/feedback", form).expect(303);
        return secrets;
    }

    /** An upload file that holds one registration. */
    static String csv(String hexId) {
        return """
                BcnId15,OwnerName,Phone1Num,Phone1Type,PrimaryContactName,PrimaryPhone1Num,PrimaryPhone1Type,VehicleType
                %s,Dag Holm,+44 7700 900005,CELL,Eva Holm,+44 20 7946 0006,HOME,None
                """.formatted(hexId);
    }

    private void addRegistrations(Http provider) {
        for (Map<Field, String> fields :
                List.of(Samples.withCredentials(Samples.epirb(1)), Samples.plb(3), Samples.plb(4))) {
            provider.call("POST", "/api/v1/beacons", ReleasedSite.byName(fields))
                    .expect(201);
        }
        provider.call("PATCH", "/api/v1/beacons/" + BOAT, Map.of("OwnerName", AWKWARD))
                .expect(200);
        provider.call("PATCH", "/api/v1/beacons/" + BOAT, "{\"CallSign\": null}")
                .expect(200);
        provider.call("PATCH", "/api/v1/beacons/" + STOLEN, Map.of("SpecialStatus", "STOLEN"))
                .expect(200);
        String job = provider.call("POST", "/api/v1/uploads?name=fleet.csv", csv(UPLOADED))
                .expect(202)
                .location();
        Waits.eventually(() -> provider.get(job + "/report").expect(200));
        provider.get("/api/v1/beacons/" + UPLOADED).expect(200);
    }

    private void addClaim() {
        Map<String, String> form = ReleasedSite.byName(Samples.withCredentials(Samples.plb(2)));
        form.putAll(Map.of("hex", CLAIMED, "accept", "yes", "step", "save", "repeat", OWNER_PASSWORD));
        form.put("EmailAddress", "holder@example.org");
        new Http(url).post("/register", form).expect(303);
        form.putAll(Map.of("claim", "yes", "OwnerName", "Cora Reed", "EmailAddress", "cora@example.org"));
        form.putAll(Map.of("Password", "anchor7788", "repeat", "anchor7788", "Phone1Num", "+44 7700 900007"));
        new Http(url).post("/register", form).expect(303);
    }

    private static void addNotes(Http desk) {
        note(desk, BOAT, "incident", "Towed to Falmouth. " + AWKWARD);
        note(desk, ERASED, "wrong-number", "Goes with its registration.");
        String withdrawn = note(desk, STOLEN, "false-alert", "Meant for another beacon.");
        assertThat(desk.call("DELETE", "/api/v1/beacons/" + STOLEN + "/notes/" + withdrawn, "")
                        .status())
                .isBetween(200, 204);
    }

    private static String note(Http desk, String hexId, String kind, String text) {
        return desk.call("POST", "/api/v1/beacons/" + hexId + "/notes", Map.of("kind", kind, "text", text))
                .expect(201)
                .json()
                .findValue("id")
                .asText();
    }

    private static void addPolicy(Http admin) {
        admin.post("/admin/contacts/new", "name", "Made-up Registry", "phone", "+1 202 555 0100")
                .expect(303);
        Matcher key = Pattern.compile("value=\"([^\"]+)\"[^>]*>\\s*Made-up Registry")
                .matcher(admin.get("/admin/countries/366").body());
        assertThat(key.find()).as("the point of contact can be chosen").isTrue();
        admin.post(
                        "/admin/countries/366",
                        Map.of(
                                "EPIRB.registrar", "ELSEWHERE",
                                "EPIRB.contact", key.group(1),
                                "ELT.registrar", "PROVIDER",
                                "PLB.registrar", "OWNERS"))
                .expect(303);
    }

    private static String draft(Http admin, String site, String details) {
        String edit = admin.post("/notices/drafts", "kind", "system-status", "subject", "Site " + site)
                .expect(303)
                .location();
        Map<String, String> form = Map.of(
                "revision", "1", "field-system", "Site " + site, "field-status", "Degraded", "field-details", details);
        return admin.post(edit, form).expect(303).location();
    }

    private String addUser(String name, Object... options) {
        return ibrd.run(Stream.concat(Stream.of("user", "add", name), Stream.of(options))
                        .toArray())
                .ok();
    }

    private String token(String account) {
        return ibrd.run("user", "token", account).ok();
    }

    private Http api(String token) {
        return new Http(url).header("Authorization", "Bearer " + token);
    }
}
