package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.replication.Responder;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** Release 1.0.0 knows nothing of packed changes, so a long queue must reach it, and leave it, as XML. */
@Tag("slow")
class MixedBatchesTest {
    private static final int MANY = 2 * Responder.BATCH + 1;

    @ParameterizedTest
    @MethodSource("org.openibrd.release.Release#all")
    void aLongQueuePassesThroughAReleasedMaster(Release release, @TempDir Path folder) throws IOException {
        try (ReleasedSite north = ReleasedSite.found(release, folder, "north").serve();
                TestSite east = TestSite.join(folder, "east", Dialect.SQLITE, Map.of(), north.invitation());
                TestSite west = TestSite.join(folder, "west", Dialect.SQLITE, Map.of(), north.invitation())) {
            west.stopServing();
            east.node.ledger.update(transaction -> IntStream.range(0, MANY)
                    .forEach(key ->
                            transaction.set(new Ref("thing", "" + key), Author.SYSTEM, "make", Map.of("a", "b"))));
            Waits.eventually(() -> assertThat(east.node
                            .ledger
                            .versionVector()
                            .ahead(east.node.peers.of("north").versionVector()))
                    .isZero());
            east.stopServing();

            west.serve();

            Waits.eventually(() -> assertThat(west.node.ledger.all("thing")).hasSize(MANY));
        }
    }
}
