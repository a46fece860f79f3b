package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.replication.FederationStatus;
import org.openibrd.sites.Site;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** Sites in one process, talking real SOAP over real TLS. */
class FederationTest {
    @TempDir
    Path folder;

    @Test
    void changesTravelThroughTheMasterAndThenWithoutIt() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            north.register(Samples.plb(1));
            try (TestSite east = north.invite("east", Dialect.POSTGRESQL);
                    TestSite south = east.invite("south", Dialect.SQLITE)) {
                assertThat(south.find(Samples.plbId(1))).isPresent();
                assertThat(south.node.sites.all()).extracting(Site::name).containsExactly("north", "east", "south");
                Waits.eventually(() -> assertThat(south.node.peers.master()).isEqualTo("north"));

                south.register(Samples.plb(2));
                Waits.eventually(() -> assertThat(east.find(Samples.plbId(2))).isPresent());

                north.stopServing();
                Waits.eventually(() -> assertThat(south.node.peers.master()).isEqualTo("east"));
                east.register(Samples.plb(3));
                Waits.eventually(() -> assertThat(south.find(Samples.plbId(3))).isPresent());

                north.serve();
                Waits.eventually(() -> assertThat(north.find(Samples.plbId(3))).isPresent());
                Waits.eventually(() -> assertThat(south.node.peers.master()).isEqualTo("north"));
            }
        }
    }

    @Test
    void aSaveSaysWhereItIsStored() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            AtomicInteger serial = new AtomicInteger();
            // On a busy machine one second may not be enough, and then the save rightly says so.
            Waits.eventually(
                    () -> assertThat(storedAt(east, serial.incrementAndGet())).containsExactly("east", "north"));
            assertThat(north.find(Samples.plbId(serial.get()))).isPresent();
            Waits.eventually(
                    () -> assertThat(storedAt(north, serial.incrementAndGet())).containsExactly("north", "east"));

            north.stopServing();
            assertThat(storedAt(east, 1000)).containsExactly("east");
            assertThat(FederationStatus.of(east.node.ledger, east.node.peers)
                            .peers()
                            .getFirst()
                            .pending())
                    .isEqualTo(1);
        }
    }

    private static List<String> storedAt(TestSite site, int serial) {
        return site.node
                .registry
                .register(TestSite.OPERATOR, Samples.plb(serial))
                .storedAt();
    }
}
