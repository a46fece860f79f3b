package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.SyncModule;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Quarantine;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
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

    @Test
    void theCopyGoesOnAndTheNewSiteNeverSaysNotRegistered() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            RegistrationKey storedOnce = north.register(Samples.plb(1)).key();
            RegistrationKey edited = north.register(Samples.plb(2)).key();
            north.node.registry.edit(TestSite.OPERATOR, edited, Map.of(Field.CITY, "Oban"), new Precondition.Any());
            north.register(Samples.plb(3));
            String token = north.token("chief", Role.ADMIN);
            spoil(north, storedOnce);
            spoil(north, edited);

            try (TestSite east = north.invite("east", Dialect.SQLITE)) {
                Http api = new Http(east).header("Authorization", "Bearer " + token);
                api.get(BEACONS + Samples.plbId(1)).expect(503);
                assertThat(api.get(BEACONS + Samples.plbId(2)).expect(200).body())
                        .contains("Oban");
                api.get(BEACONS + Samples.plbId(3)).expect(200);
                assertThat(new Quarantine(east.node.ledger, east.node.database).list())
                        .singleElement()
                        .extracting(Quarantine.Item::reason)
                        .asString()
                        .contains(storedOnce + " is damaged at site north", "ibrd sync verify --repair");

                assertThat(east.ibrd("sync", "verify", "--repair").out()).contains("1 mended, 1 left");
                assertThat(north.find(Samples.plbId(2))).isPresent();
            }
        }
    }

    private static void spoil(TestSite site, RegistrationKey key) {
        site.node.database.update(handle -> handle.execute(
                "UPDATE ledger_object SET packed = CAST(packed || 'x' AS BLOB) WHERE key = ?", key.toString()));
    }
}
