package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.StoredTrips;
import org.openibrd.rescue.SarNotes;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upkeep.retention.TripRound;

class TripsTest {
    @AutoClose
    private static TestSite site;

    private static Http admin;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        admin = Http.api(site, "chief", Role.ADMIN);
    }

    @Test
    void anOwnerLendsABeaconAndRescuersSeeTheBorrowerFirst() {
        Registration own = site.register(Samples.withCredentials(Samples.plb(1)));
        Http owner = new Http(site).signIn(Samples.plbId(1), "harbour42");
        LocalDate day = LocalDate.ofInstant(in(72), ZoneOffset.UTC);
        Map<String, String> form = new HashMap<>(
                Map.of("until", day + "T18:00", "zone", "Asia/Tokyo", "route", "To <Scilly>", "borrower", "Bo Rowe"));
        assertThat(owner.post("/my/trips?lang=fr", form).expect(422).body())
                .contains("numéro complet", "To &lt;Scilly&gt;", "Bo Rowe");
        form.put("borrowerPhone", "020 7946 0555");
        assertThat(owner.follow(owner.post("/my/trips", form).expect(303)).text())
                .contains(day + " 18:00 Asia/Tokyo");

        String contact = own.get(Field.PRIMARY_NAME);
        assertThat(Http.as(site, "rcc", Role.SAR)
                        .get("/beacons/" + Samples.plbId(1))
                        .text())
                .containsSubsequence(
                        "Whom to call",
                        "Bo Rowe",
                        "+44 20 7946 0555",
                        contact,
                        "Current loan",
                        day + " 09:00 UTC",
                        "What to look for")
                .doesNotContain("SAR notes");
        assertThat(text(1)).containsSubsequence("Bo Rowe", contact, "To <Scilly>");
        assertThat(admin.get(beacon(1) + "/sit925").body()).contains("BO ROWE");
        assertThat(admin.get(beacon(1) + "/history").body()).contains("add trip", "Bo Rowe");
        JsonNode record = admin.get(beacon(1)).json();
        assertThat(record.at("/trips/0/dial").asText()).isEqualTo("+442079460555");
        assertThat(record.path("trips")).isEqualTo(trips(1));
        assertThat(admin.get("/api/v1/beacons?q=" + Samples.plbId(1)).json().at("/records/0/trips"))
                .isEqualTo(trips(1));
        admin.call("PATCH", beacon(1), record).expect(200);
        assertThat(site.ibrd("show", "--json", Samples.plbId(1)).ok()).contains("Bo Rowe");
        Http inspector = Http.api(site, "port", Role.INSPECTOR);
        assertThat(inspector.get("/api/v1/beacons").expect(200).body())
                .contains(Samples.plbId(1))
                .doesNotContain("Rowe", "trips");
        inspector.get(beacon(1) + "/trips").expect(403);
        for (String view : List.of("", "/text", "/history")) {
            assertThat(inspector.get(beacon(1) + view).expect(200).body()).doesNotContain("Rowe", "Scilly", "trip");
        }

        owner.post("/my/trips", "remove", trips(1).at("/0/id").asText()).expect(303);
        assertThat(text(1) + admin.get(beacon(1) + "/history").body())
                .doesNotContain("Rowe")
                .contains("remove trip");
        assertThat(copies(1)).isEmpty();
    }

    @Test
    void aTripLeavesTheSheetAndIsErasedLater() {
        site.register(Samples.plb(2));
        lend(2, "Future", 48, 72);
        lend(2, "Late", -48, -2);
        lend(2, "Old", -96, -48);
        assertThat(text(2))
                .containsSubsequence("First emergency contact", "may be overdue", "Late Rowe")
                .containsOnlyOnce("Late Rowe")
                .doesNotContain("Future Rowe", "Old Rowe");
        assertThat(admin.get(beacon(2)).json().findValuesAsText("borrower")).containsExactly("Late Rowe");
        assertThat(copies(2)).hasSize(2);

        new TripRound(site.node.ledger).step(in(23));
        assertThat(copies(2)).hasSize(1);
        assertThat(trips(2)).hasSize(3);
        new TripRound(site.node.ledger).step(in(24 * 30));
        assertThat(trips(2).findValuesAsText("borrower")).containsExactly("Future Rowe");
    }

    @Test
    void aLoanStaysWithTheFormerOwner() {
        site.register(Samples.plb(3));
        lend(3, "Bo", -1, 24);
        admin.call("PATCH", beacon(3) + "?owner=new", Map.of("OwnerName", "Zed Buyer", "Phone1Num", "+44 20 7946 0999"))
                .expect(200);
        assertThat(text(3)).contains("Zed Buyer").doesNotContain("Rowe");
        new TripRound(site.node.ledger).step(in(0));
        assertThat(copies(3)).isEmpty();
    }

    @Test
    void aLoanIsErasedWithItsRegistrationWhileARivalStays() {
        Registration own = site.register(Samples.plb(4));
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .create(own.hexId(), Samples.plb(4), RegistrationState.CLAIM, "claim"));
        lend(4, "Bo", -1, 24);
        assertThat(copies(4)).hasSize(1);
        site.node.ledger.update(transaction -> transaction.erase(own.key().ref(), Author.SYSTEM));
        assertThat(copies(4)).isEmpty();
        assertThat(site.node.ledger.startingWith(StoredTrips.TYPE, Samples.plbId(4)))
                .isEmpty();
    }

    @Test
    void badTripsAreRefusedByName() {
        site.register(Samples.plb(5));
        Map.of(
                        "until",
                        "soon",
                        "from",
                        "2027-02-30",
                        "zone",
                        "Mars",
                        "people",
                        "-1",
                        "route",
                        "x".repeat(501),
                        "borrower",
                        "A\nB",
                        "rout",
                        "x")
                .forEach((name, value) -> {
                    Map<String, String> trip = new HashMap<>(Map.of("until", in(5).toString(), "route", "Out"));
                    trip.put(name, value);
                    assertThat(admin.call("POST", beacon(5) + "/trips", trip)
                                    .expect(422)
                                    .body())
                            .contains(name);
                });
        admin.call("DELETE", beacon(5) + "/trips/none", "").expect(404);
        Http.api(site, "abroad", Role.PROVIDER, 227).get(beacon(5) + "/trips").expect(403);
        assertThat(trips(5)).isEmpty();
    }

    @Test
    void tripsMoveToAnotherFederation(@TempDir Path folder) throws IOException {
        site.register(Samples.plb(6));
        lend(6, "Bo", -1, 24);
        Path file = folder.resolve("all.csv");
        Files.writeString(
                file, site.ibrd("export", "--all-fields", "--format", "csv").ok());
        try (TestSite other = TestSite.found(folder, "south", Dialect.SQLITE)) {
            other.ibrd("import", "--migrate", file).ok();
            other.ibrd("import", "--migrate", file).ok();
            assertThat(StoredTrips.read(other.node.ledger.startingWith(StoredTrips.TYPE, Samples.plbId(6))))
                    .singleElement()
                    .satisfies(trip -> assertThat(trip.values())
                            .containsEntry("until", trips(6).at("/0/until").asText())
                            .containsEntry("people", "3")
                            .containsEntry("borrowerPhone", "+44 20 7946 0555"));
            assertThat(other.node.ledger.startingWith(SarNotes.TYPE, Samples.plbId(6)))
                    .hasSize(1);
        }
    }

    private static void lend(int serial, String name, int fromHours, int untilHours) {
        Map<String, Object> loan = Map.of(
                "from",
                in(fromHours).toString(),
                "until",
                in(untilHours).toString(),
                "people",
                3,
                "borrower",
                name + " Rowe",
                "borrowerPhone",
                "+44 20 7946 0555");
        admin.call("POST", beacon(serial) + "/trips", loan).expect(201);
    }

    private static Instant in(int hours) {
        return site.clock.instant().plus(Duration.ofHours(hours));
    }

    private static JsonNode trips(int serial) {
        return admin.get(beacon(serial) + "/trips").expect(200).json().path("trips");
    }

    /** What a site of release 1.0.0 shows. */
    private static List<State> copies(int serial) {
        return site.node.ledger.startingWith(SarNotes.TYPE, Samples.plbId(serial));
    }

    private static String text(int serial) {
        return admin.get(beacon(serial) + "/text").expect(200).body();
    }

    private static String beacon(int serial) {
        return "/api/v1/beacons/" + Samples.plbId(serial);
    }
}
