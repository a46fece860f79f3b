package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.Lockouts;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.db.Dialect;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.PointOfContact;
import org.openibrd.registry.Policy;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Http;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** Claims, and a country's control of its beacons. Each test has its own beacon. */
class ClaimsTest {
    private static Mailbox mailbox;
    private static TestSite site;
    private static Http admin;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        mailbox = new Mailbox().start();
        site = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())
                .serve();
        admin = Http.as(site, "boss", Role.ADMIN);
    }

    @AfterAll
    static void stop() {
        site.close();
        mailbox.close();
    }

    @Test
    void aClaimLeftAloneHoldsNothingUntilStaffKeepItFromTheList() {
        Http claimant = loneClaim(1, "Di Buyer");
        assertThat(admin.get("/beacons/" + Samples.plbId(1)).text()).contains("This is an unchecked claim");
        assertThat(claimant.get("/my").text()).contains("as an unchecked claim");
        claimant.get("/my/proof").expect(403);
        claimant.post("/my/sale").expect(403);
        assertThat(admin.get("/disputes").text()).contains("Keep Di Buyer", "Keep nobody");

        String path = "/disputes/" + Samples.plbId(1);
        admin.post(path + "/award", Forms.filled(admin.get(path))).expect(303);

        assertThat(admin.get("/beacons/" + Samples.plbId(1)).text())
                .contains("Given by the owner")
                .doesNotContain("unchecked claim");
        assertThat(admin.get("/disputes").text()).doesNotContain("Di Buyer");
    }

    @Test
    void staffCanCloseAClaimLeftAlone() {
        loneClaim(2, "Ed Stranger");
        String path = "/disputes/" + Samples.plbId(2);
        admin.post(path + "/dismiss", "version", "older").expect(412);
        admin.post(path + "/dismiss", Forms.filled(admin.get(path))).expect(303);
        assertThat(site.find(Samples.plbId(2))).isEmpty();
    }

    @Test
    void oneVisitorsClaimsNeitherShutTheBuyerOutNorPushHimOff() throws Exception {
        HexId id = site.register(Samples.plb(3)).hexId();
        create(id, named(3, "True Buyer"), RegistrationState.CLAIM, "192.0.2.9");
        for (int i = 0; i < 6; i++) {
            Forms.owner(site, 3, "pest" + i + "@example.org", "claim", "yes", "OwnerName", "Pest " + i);
        }
        Forms.owner(site, 3, "", "claim", "yes", "OwnerName", "Late Buyer");

        assertThat(dossier(id.digits()).all())
                .extracting(one -> one.get(Field.OWNER_NAME))
                .containsExactly("Ann Marsh", "True Buyer", "Pest 3", "Pest 4", "Pest 5", "Late Buyer");
        mailbox.await("pest0@example.org", "Nobody has decided");
    }

    @Test
    void anIdThatDiffersOnlyAfterDigit15IsAClaim() throws Exception {
        Forms.owner(site, 4, "ann4@example.org", "hex", longId(4, 1).digits());
        String other = longId(4, 2).digits();
        new Http(site)
                .post("/register", Forms.registration(4, "", "hex", other))
                .expect(409);

        Forms.owner(site, 4, "", "hex", other, "claim", "yes", "OwnerName", "Flo Other");

        mailbox.await("ann4@example.org", "has claimed it");
        for (String asked : List.of(longId(4, 1).digits(), other, other.substring(0, 15))) {
            assertThat(dossier(asked).all())
                    .extracting(Registration::state)
                    .containsExactly(RegistrationState.OPEN, RegistrationState.CLAIM);
        }
    }

    @Test
    void signingInToALongerIdOfTheSameBeaconClearsNoFailureOfTheHolders() {
        Forms.owner(site, 5, "", "hex", longId(5, 1).digits());
        Map<Field, String> rival = named(5, "Gil Twin");
        rival.put(Field.PASSWORD, site.node.passwords.hash("marina77"));
        create(longId(5, 2), rival, RegistrationState.OPEN, "");

        for (int guess = 0; guess < Lockouts.LIMIT; guess++) {
            site.node.signIns.signIn(longId(5, 1).digits(), "guess" + guess, "");
            assertThat(site.node.signIns.signIn(longId(5, 2).digits(), "marina77", ""))
                    .isInstanceOf(SignIns.Outcome.Opened.class);
        }

        assertThat(site.node.signIns.signIn(longId(5, 1).digits(), Forms.PASSWORD, ""))
                .isInstanceOf(SignIns.Outcome.Locked.class);
        assertThat(admin.get("/disputes").text()).contains("Keep Gil Twin");
    }

    @Test
    void underAProviderOnlyPolicyAnOwnerReadsAndChangesNothing() {
        Http owner = Forms.owner(site, 6, "");
        String version = dossier(Samples.plbId(6)).holder().version();
        String contact = site.node.policies.save(
                TestSite.OPERATOR, new PointOfContact("", "Coast Office", "+44 20 7946 0000", "", "", ""));
        setPolicy(Policy.Registrar.PROVIDER, contact);
        try {
            assertThat(owner.get("/my").text()).contains("keeps this registration", "Coast Office", "Ann Marsh");
            assertThat(owner.get("/my/edit").expect(403).text()).contains("Ask Coast Office");
            for (String path : List.of("/my/edit", "/my/status", "/my/sale", "/my/confirm")) {
                owner.post(path, "SpecialStatus", "LOST").expect(403);
            }
            assertThat(dossier(Samples.plbId(6)).holder().version()).isEqualTo(version);
        } finally {
            setPolicy(Policy.Registrar.OWNERS, "");
        }
    }

    @Test
    void whereNoPolicyIsSetAnOwnerIsToldThatTheCountryMayKeepItsOwnRegistry() {
        String id = HexIdBuilder.of(Protocol.SGB_NONE, 366)
                .tac(10_001)
                .serial(7)
                .encode()
                .digits();
        Http owner = new Http(site);
        assertThat(owner.post("/register", "hex", id, "accept", "yes").text())
                .contains("may keep its own registry", "366 United States");
        assertThat(owner.follow(owner.post("/register", Forms.registration(7, "", "hex", id)))
                        .text())
                .contains("may keep its own registry");
    }

    private static Http loneClaim(int serial, String name) {
        Registration holder = site.register(Samples.plb(serial));
        Http claimant = Forms.owner(site, serial, "", "claim", "yes", "OwnerName", name);
        site.node.ledger.update(transaction -> transaction.erase(holder.key().ref(), TestSite.OPERATOR.author()));
        return claimant;
    }

    private static void setPolicy(Policy.Registrar registrar, String contact) {
        site.node.policies.set(
                TestSite.OPERATOR, List.of(new Policy(Samples.COUNTRY, BeaconKind.PLB, registrar, contact, true)));
    }

    /** The call signs differ only in their last character, which is coded after digit 15. */
    private static HexId longId(int serial, int vessel) {
        return HexIdBuilder.of(Protocol.SGB_CALLSIGN, Samples.COUNTRY)
                .tac(10_001)
                .serial(serial)
                .callsign("GBAA" + vessel)
                .encode();
    }

    private static Map<Field, String> named(int serial, String name) {
        Map<Field, String> fields = Samples.plb(serial);
        fields.put(Field.OWNER_NAME, name);
        return fields;
    }

    private static void create(HexId id, Map<Field, String> fields, RegistrationState state, String address) {
        site.node.ledger.update(transaction ->
                new RegistrationWriter(transaction, new Actor.Visitor(address)).create(id, fields, state, "claim"));
    }

    private static Dossier dossier(String id) {
        return site.find(id).orElseThrow();
    }
}
