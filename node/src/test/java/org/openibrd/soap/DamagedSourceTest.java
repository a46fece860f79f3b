package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.SyncModule;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** The only site that a new site can copy from has damaged rows. */
@Tag("slow")
class DamagedSourceTest {
    private static final String BEACONS = "/api/v1/beacons/";

    @TempDir
    Path folder;

    @Test
    void everyErrorSaysWhereTheDamageIsAndWhatToDo() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            east.stopServing();
            RegistrationKey key = north.register(Samples.plb(1)).key();
            spoil(north, key);

            assertThatThrownBy(() -> new SyncModule(east.node).copyFrom(east.node.sites.require("north"), () -> {}))
                    .hasMessageContainingAll(key + " is damaged at site north", "ibrd sync verify --repair", "backup");
            assertThat(north.ibrd("show", Samples.plbId(1)).err())
                    .contains(key + " is damaged at this site", "ibrd sync verify --repair");
            assertThat(Http.api(north, "chief", Role.ADMIN)
                            .get(BEACONS + Samples.plbId(1))
                            .expect(503)
                            .body())
                    .contains("is damaged. Use another site");
        }
    }

    private static void spoil(TestSite site, RegistrationKey key) {
        site.node.database.update(handle -> handle.execute(
                "UPDATE ledger_object SET packed = CAST(packed || 'x' AS BLOB) WHERE key = ?", key.toString()));
    }
}
