package org.openibrd.replication;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.Site;
import org.openibrd.sites.SiteKey;
import org.openibrd.soap.SoapRemote;
import org.openibrd.testing.TestSite;

class FetchAheadTest {
    @Test
    void aPullTakesLargeBatchesUntilToldToStopAndAcknowledgesOnlyWhatIsStored(@TempDir Path folder) throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite south = north.invite("south", Dialect.SQLITE)) {
            south.stopServing();
            VersionVector before = south.node.ledger.versionVector();
            north.node.ledger.update(transaction -> IntStream.range(0, 2 * Responder.PACKED_BATCH + 1)
                    .forEach(key ->
                            transaction.set(new Ref("thing", "" + key), Author.SYSTEM, "make", Map.of("a", "b"))));
            Site master = south.node.sites.require("north");
            try (SoapRemote remote = new SoapRemote(SiteKey.load(south.home), master.address(), master.pin())) {
                Exchange exchange =
                        new Exchange("north", remote, south.node.ledger, south.node.peers, south.node.firstCopy);
                AtomicInteger asked = new AtomicInteger();

                assertThat(exchange.pull(Duration.ZERO, ForkJoinPool.commonPool(), () -> asked.incrementAndGet() < 2))
                        .isTrue();

                assertThat(south.node.ledger.all("thing")).hasSize(2 * Responder.PACKED_BATCH);
                assertThat(north.node.peers.of("south").versionVector())
                        .as("the first batch was still being stored at the last call")
                        .isEqualTo(before);
                assertThat(exchange.pull(Duration.ZERO, ForkJoinPool.commonPool(), () -> true))
                        .isTrue();
                assertThat(south.node.ledger.all("thing")).isEqualTo(north.node.ledger.all("thing"));
            }
        }
    }
}
