package org.openibrd.replication;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.sites.Site;
import org.openibrd.sites.SiteKey;
import org.openibrd.soap.SoapRemote;
import org.openibrd.testing.TestSite;

class BulkCopyTest {
    @Test
    void fetchingAheadCopiesAllButTheLastBatchAndAcknowledgesOnlyWhatIsStored(@TempDir Path folder) throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite south = north.invite("south", Dialect.SQLITE)) {
            south.stopServing();
            north.node.ledger.update(transaction -> IntStream.range(0, 3 * Responder.BATCH + 1)
                    .forEach(key ->
                            transaction.set(new Ref("thing", "" + key), Author.SYSTEM, "make", Map.of("a", "b"))));
            Site master = south.node.sites.require("north");
            try (SoapRemote remote = new SoapRemote(SiteKey.load(south.home), master.address(), master.pin())) {
                Exchange exchange =
                        new Exchange("north", remote, south.node.ledger, south.node.peers, south.node.firstCopy);
                new BulkCopy(exchange, ForkJoinPool.commonPool()).fetchAhead(() -> {});
            }

            assertThat(south.node.ledger.all("thing")).hasSize(3 * Responder.BATCH);
            assertThat(north.node
                            .ledger
                            .versionVector()
                            .ahead(north.node.peers.of("south").versionVector()))
                    .as("the third batch was still being stored at the last call")
                    .isEqualTo(Responder.BATCH + 1);
        }
    }
}
