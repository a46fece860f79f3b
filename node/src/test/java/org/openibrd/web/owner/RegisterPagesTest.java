package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policy;
import org.openibrd.registry.Policy.Registrar;
import org.openibrd.registry.Precondition;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.web.Links;

class RegisterPagesTest extends RunningSite {
    @Test
    void anIdIsCheckedBeforeAnythingElse() {
        String id = Samples.plbId(1);
        assertThat(new Http(site).post("/register", "hex", id).expect(422).text())
                .contains("accepts the terms");
        assertThat(start("1DOEAO8C52FFBFF").expect(422).text()).contains("Use 1D0EA08C52FFBFF");
        assertThat(start("90127B92922BC022FF103504422535").expect(422).text()).contains("Use 2024F72524FFBFF");
        assertThat(start(id, "checksum", "00001").expect(422).text()).contains("does not match");
        assertThat(start(HexIdBuilder.of(Protocol.SHIP_SECURITY, 232)
                                .mmsi("232001234")
                                .encode()
                                .digits())
                        .expect(422)
                        .text())
                .contains("flag state");
        assertThat(start("000EA08C52FFBFF", "lang", "es").expect(422).text())
                .contains("Su código de país no está asignado");

        Http.Response form = start(
                id.toLowerCase(Locale.ROOT).replaceAll(".{5}", "$0 "),
                "checksum",
                new HexId(id).checksum().orElseThrow());
        assertThat(form.expect(200).text()).contains("PLB (personal)", "232 United Kingdom");
        assertThat(form.body()).containsPattern("name=\"CSTACNumber\"[^>]*value=\"300\"");
        assertThat(start(Samples.epirbId(1)).text()).contains("Step 1 of 8");
    }

    @Test
    void aFormKeepsWhatWasTypedButNoSecretAndAWarningDoesNotStopIt() throws Exception {
        Http ann = new Http(site);
        String name = "<b>Zoë</b> {{url}}";
        Http.Response faulty = ann.post("/register", Forms.registration(2, "no address", "OwnerName", name))
                .expect(422);
        assertThat(faulty.text()).contains("must look like name@example.org");
        assertThat(faulty.body()).contains("value=\"no address\"", "Ben Marsh").doesNotContain("<b>Zo");

        Http.Response review = ann.post(
                        "/register",
                        Forms.registration(
                                2,
                                "zoe@example.org",
                                "OwnerName",
                                name,
                                "PrimaryPhone1Num",
                                "07700 900001",
                                "VehicleType.other",
                                "Kayak",
                                "repeat",
                                "harbour43"))
                .expect(422);
        assertThat(review.text()).contains("two passwords differ", "no number but the owner’s");
        assertThat(review.body()).doesNotContain("harbour4", "Rex");
        assertThat(site.find(Samples.plbId(2))).isEmpty();

        Http.Response home = ann.follow(ann.post(
                "/register",
                Forms.filled(
                        review,
                        "step",
                        "save",
                        "Password",
                        "harbour42",
                        "repeat",
                        "harbour42",
                        "ChallengeQuestion",
                        "Pet?",
                        "ChallengeResponse",
                        "Rex")));
        assertThat(home.text()).contains("The beacon is registered", "Stored here at north", name, "Kayak");
        assertThat(mailbox.await("zoe@example.org", "registered"))
                .contains(name, "Ben Marsh", "two years")
                .doesNotContain("harbour42", "Rex");
        assertThat(ann.get("/my/text").body()).contains("Phone 1: +44 7700 900001 (Mobile)");
        assertThat(start(Samples.plbId(2)).expect(409).text())
                .contains("handover code")
                .doesNotContain("Zoë", "zoe@");
    }

    @Test
    void policyTurnsOwnersAwayAndStaffAreToldThatTheyOverrideIt() {
        String contact = site.node.policies.save(
                TestSite.OPERATOR, new PointOfContact("", "Made-up Registry", "", "registry@example.org", "", ""));
        site.node.policies.set(
                TestSite.OPERATOR, List.of(new Policy(227, BeaconKind.PLB, Registrar.ELSEWHERE, contact, true)));
        String id = HexIdBuilder.of(Protocol.STANDARD_PLB, 227)
                .tac(300)
                .serial(3)
                .encode()
                .digits();

        assertThat(start(id, "lang", "ru").expect(403).text())
                .contains("227 Франция", "Made-up Registry", "registry@example.org");
        new Http(site)
                .post("/register", Forms.registration(3, "", "hex", id, "claim", "yes"))
                .expect(403);
        Http.as(site, "uk", Role.PROVIDER, 232)
                .post("/records/new", Forms.registration(3, "", "hex", id))
                .expect(403);
        assertThat(site.find(id)).isEmpty();

        Http admin = Http.as(site, "chief", Role.ADMIN);
        assertThat(admin.post("/records/new", "hex", id).expect(200).text()).contains("overrides the country’s policy");
        admin.post("/records/new", Forms.registration(3, "", "hex", id)).expect(303);
        assertThat(site.find(id)).isPresent();
    }

    @Test
    void anEditWritesOnlyWhatChangedAndNeverOverwritesAnothers() throws Exception {
        Http ann = Forms.owner(site, 4, "ann4@example.org");
        Http.Response opened = ann.get("/my/edit");
        site.node.registry.edit(
                TestSite.OPERATOR,
                holder(4).key(),
                Map.of(Field.OWNER_NAME, "Ann Fen", Field.PRIMARY_NAME, "Cy Fen"),
                new Precondition.Any());

        ann.post(
                        "/my/edit",
                        Forms.filled(
                                opened,
                                "step",
                                "save",
                                "accept",
                                "yes",
                                "OwnerName",
                                "Ann Marsh",
                                "EmailAddress",
                                "fen@example.org",
                                "present",
                                "harbour42"))
                .expect(303);
        assertThat(holder(4).fields())
                .containsEntry(Field.OWNER_NAME, "Ann Fen")
                .containsEntry(Field.EMAIL, "fen@example.org");
        mailbox.await("fen@example.org", "registration changed");
        assertThat(mailbox.await("ann4@example.org", "address changed")).doesNotContain("fen@");

        Http.Response stale = ann.post(
                        "/my/edit",
                        Forms.filled(opened, "step", "save", "accept", "yes", "PrimaryPhone1Num", "+44 20 7946 0009"))
                .expect(409);
        assertThat(stale.text()).contains("Someone else changed this", "Cy Fen");
        assertThat(stale.body()).contains("+44 20 7946 0009");
        assertThat(holder(4).get(Field.PRIMARY_PHONE1)).endsWith("0002");
        ann.post(
                        "/my/edit",
                        Forms.filled(stale, "step", "save", "accept", "yes", "PrimaryPhone1Num", "+44 20 7946 0009"))
                .expect(303);
        assertThat(holder(4).fields())
                .containsEntry(Field.PRIMARY_NAME, "Cy Fen")
                .containsEntry(Field.PRIMARY_PHONE1, "+44 20 7946 0009");
    }

    @Test
    void soldAsksForTheBuyerAndKeepsThePreviousStatus() {
        Http ann = Forms.owner(site, 5, "");
        ann.post("/my/status", "SpecialStatus", "LOST").expect(303);
        Http.Response asked = ann.post("/my/status", Forms.filled(ann.get("/my/status"), "SpecialStatus", "SOLD"))
                .expect(200);
        assertThat(asked.text()).contains("Who bought it?");
        assertThat(holder(5).status()).isEqualTo("lost");

        assertThat(ann.post(
                                "/my/status",
                                Forms.filled(asked, "SpecialStatus", "SOLD", "BuyerContact", "Di, +44 7700 900005"))
                        .location())
                .isEqualTo("/my/sale");
        assertThat(holder(5).get(Field.PREVIOUS_STATUS)).isEqualTo("LOST");
        assertThat(Http.as(site, "rcc", Role.SAR)
                        .get("/beacons/" + Samples.plbId(5))
                        .text())
                .contains("Di, +44 7700 900005");
    }

    @Test
    void aProviderAssignsAndReleasesOnlyWhatIsItsToTake() {
        String record = Links.record(site.register(Samples.plb(6)).key());
        Http uk = Http.as(site, "uk", Role.PROVIDER, 232);
        Http second = Http.as(site, "uk2", Role.PROVIDER, 232);
        Http foreign = Http.as(site, "fr", Role.PROVIDER, 227);
        for (String page : List.of("/edit", "/status", "/provider")) {
            foreign.get(record + page).expect(403);
            foreign.post(record + page, "provider", "fr").expect(403);
        }

        uk.post(record + "/provider", "provider", "uk2").expect(400);
        uk.post(record + "/provider", "provider", "uk").expect(303);
        second.post(record + "/provider", "provider", "").expect(403);
        assertThat(holder(6).get(Field.BLOCK_ID)).isEqualTo("uk");
        uk.post(record + "/provider", "provider", "").expect(303);
        assertThat(holder(6).has(Field.BLOCK_ID)).isFalse();
    }

    private static Http.Response start(String hex) {
        return start(hex, "checksum", "");
    }

    private static Http.Response start(String hex, String name, String value) {
        return new Http(site)
                .post(
                        name.equals("lang") ? "/register?lang=" + value : "/register",
                        "hex",
                        hex,
                        "accept",
                        "yes",
                        name,
                        value);
    }
}
