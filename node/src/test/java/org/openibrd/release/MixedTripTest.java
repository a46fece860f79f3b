package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.StoredTrips;
import org.openibrd.rescue.SarNotes;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.upkeep.retention.TripRound;

class MixedTripTest {
    @Test
    void theFirstReleaseShowsALoanBesideTheRightNumbersAndErasesIt(@TempDir Path folder) throws IOException {
        try (ReleasedSite old =
                        ReleasedSite.found(Release.FIRST, folder, "north").serve();
                TestSite today = TestSite.join(folder, "east", Dialect.SQLITE, Map.of(), old.invitation())) {
            String token = today.token("chief", Role.ADMIN);
            Http here = new Http(today).header("Authorization", "Bearer " + token);
            Map<Field, String> fields = Samples.plb(1);
            fields.put(Field.THIRD_NAME, "Tess Third");
            today.register(fields);
            String beacon = "/api/v1/beacons/" + Samples.plbId(1);
            here.call(
                            "POST",
                            beacon + "/uses",
                            Map.of("environment", "maritime", "fields", Map.of("VehicleName", "Otter")))
                    .expect(201);
            String until = today.clock.instant().plus(Duration.ofDays(3)).toString();
            here.call(
                            "POST",
                            beacon + "/trips",
                            Map.of("until", until, "borrower", "Bo Rowe", "borrowerPhone", "+44 7700 900555"))
                    .expect(201);

            Waits.eventually(() -> assertThat(
                            old.api(token).get(beacon + "/text").expect(200).body())
                    .contains("Bo Rowe", "+44 7700 900555", "call the borrower first")
                    .contains(fields.get(Field.PHONE1), fields.get(Field.PRIMARY_PHONE1))
                    .doesNotContain("Otter"));
            old.api(token)
                    .call("PATCH", beacon, Map.of("PrimaryPhone1Num", "+44 7700 900556"))
                    .expect(200);
            Waits.eventually(() -> assertThat(here.get(beacon + "/text").body())
                    .containsSubsequence("Bo Rowe", "+44 7700 900556", "Tess Third", "Otter")
                    .doesNotContain("SAR notes"));

            old.api(token)
                    .call("PATCH", beacon, Map.of("OwnerName", "Zed Buyer", "Phone1Num", "+44 7700 900999"))
                    .expect(200);
            Waits.eventually(() -> assertThat(here.get(beacon + "/text").body()).contains("Zed Buyer"));
            assertThat(here.get(beacon + "/text").body()).doesNotContain("Bo Rowe", "Tess Third", "Otter");
            new TripRound(today.node.ledger).step(today.clock.instant());
            Waits.eventually(() ->
                    assertThat(old.api(token).get(beacon + "/text").body()).doesNotContain("Bo Rowe"));

            old.run("erase", Samples.plbId(1), "--yes").ok();
            Waits.eventually(() -> {
                assertThat(today.node.ledger.all(StoredTrips.TYPE)).isEmpty();
                assertThat(today.node.ledger.all(SarNotes.TYPE)).isEmpty();
            });
        }
    }
}
