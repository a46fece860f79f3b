package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

@Tag("slow")
class MixedSecretTest {
    @Test
    void theFirstReleaseSyncsThroughARotationAndTakesTheSecretWhenItIsUpgraded(@TempDir Path folder)
            throws IOException {
        try (ReleasedSite old =
                        ReleasedSite.found(Release.FIRST, folder, "north").serve();
                TestSite east = TestSite.join(folder, "east", Dialect.SQLITE, Map.of(), old.invitation())) {
            assertThat(east.ibrd("site", "rotate-secret").ok())
                    .contains("release 1.0.0", ": north.", "keeps the first secret");
            assertThat(east.ibrd("doctor").out()).containsPattern("warning +secret .*1.0.0");

            String token = east.token("chief", Role.ADMIN);
            String csv = "BcnId15,OwnerName,Phone1Num,PrimaryContactName,PrimaryPhone1Num,VehicleType,Password\n"
                    + Samples.plbId(1) + ",Ann Marsh,+44 7700 900001,Ben Marsh,+44 20 7946 0002,None,tideway 4471\n";
            east.ibrd("import", Files.writeString(folder.resolve("one.csv"), csv))
                    .ok();
            Waits.eventually(() -> old.lookUp(token, Samples.plbId(1)).expect(200));
            new Http(old.url()).signIn(Samples.plbId(1), "tideway 4471");
            old.register(token, Samples.plb(2)).expect(201);
            Waits.eventually(() -> assertThat(east.find(Samples.plbId(2))).isPresent());

            undoAt(east, old, token);

            old.stop();
            try (TestSite upgraded = TestSite.at(old.home)) {
                assertThat(upgraded.node.secret.current().reveal())
                        .isEqualTo(east.node.secret.current().reveal())
                        .isNotEqualTo(east.node.secret.founding().reveal());
            }
        }
    }

    /** What an account does at the first release is undone at today's, and the result is shown at both. */
    private static void undoAt(TestSite east, ReleasedSite old, String reader) {
        String thief = east.token("thief", Role.ADMIN);
        Waits.eventually(() -> old.lookUp(thief, Samples.plbId(1)).expect(200));
        old.api(thief)
                .call("PATCH", "/api/v1/beacons/" + Samples.plbId(1), Map.of("Phone1Num", "+44 7700 900666"))
                .expect(200);
        old.register(thief, Samples.plb(3)).expect(201);
        Waits.eventually(() -> assertThat(east.find(Samples.plbId(3))).isPresent());

        assertThat(east.ibrd("undo", "--user", "thief", "--since", "2020-01-01").ok())
                .contains("revert 1, close 1");

        Waits.eventually(() -> {
            assertThat(old.lookUp(reader, Samples.plbId(1)).body())
                    .contains("+44 7700 900001")
                    .doesNotContain("900666", "Undone");
            old.lookUp(reader, Samples.plbId(3)).expect(404);
        });
        assertThat(east.ibrd("undo", "--forged", "--since", "2020-01-01").ok()).contains("revert 0, close 0");
    }
}
