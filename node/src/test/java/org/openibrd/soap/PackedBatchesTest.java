package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Receipt;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Timestamp;
import org.openibrd.ledger.VersionVector;
import org.openibrd.ledger.Write;
import org.openibrd.replication.Responder;
import org.openibrd.sites.SiteKey;
import org.openibrd.sync.wire.GetObjects;
import org.openibrd.sync.wire.GetObjectsResponse;
import org.openibrd.sync.wire.PutObjects;
import org.openibrd.sync.wire.WireReceipt;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.RefusedException;

class PackedBatchesTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    @TempDir
    static Path folder;

    @AutoClose
    static TestSite north;

    @AutoClose
    static SoapRemote remote;

    @AutoClose
    static SoapClient soap;

    @BeforeAll
    static void serve() throws IOException {
        north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        SiteKey key = Guest.of(north, "guest").key();
        String pin = SiteKey.load(north.home).pin();
        remote = new SoapRemote(key, north.node.config.syncUrl(), pin);
        soap = new SoapClient(north.node.config.syncUrl(), PinnedTls.context(key, pin::equals));
    }

    @Test
    void onlyACallerThatAsksIsSentPackedChangesOrALargeBatch() {
        VersionVector before = north.node.ledger.versionVector();
        List<Change> many = LongStream.rangeClosed(1, Responder.BATCH + 100)
                .mapToObj(number -> change("many", number, "text"))
                .toList();
        assertThat(remote.putPacked(before, many).receipt().stored()).isEqualTo(many.size());

        GetObjectsResponse plain = fetch(before, null);
        GetObjectsResponse packed = fetch(before, true);

        assertThat(plain.getPacked()).isEmpty();
        assertThat(plain.isComplete()).isFalse();
        assertThat(Wire.read(plain).changes()).isEqualTo(many.subList(0, Responder.BATCH));
        assertThat(packed.getChange()).isEmpty();
        assertThat(packed.isComplete()).isTrue();
        assertThat(Wire.read(packed).changes()).isEqualTo(many);
    }

    @Test
    void aRunningSiteForgetsWhatItPackedAfterAMinute() {
        VersionVector before = north.node.ledger.versionVector();
        remote.putPacked(
                before,
                LongStream.rangeClosed(1, Responder.FEW + 1)
                        .mapToObj(number -> change("kept", number, "text"))
                        .toList());
        assertThat(firstAuthor(before)).isEqualTo("guest");
        north.node.database.update(
                handle -> handle.execute("UPDATE ledger_change SET who = 'read again' WHERE origin = 'guest~kept'"));
        assertThat(firstAuthor(before)).isEqualTo("guest");

        north.clock.move(Duration.ofSeconds(61));

        Waits.eventually(() -> assertThat(firstAuthor(before)).isEqualTo("read again"));
    }

    @Test
    void aBadChangeInAPackedBatchBlocksNoOther() {
        List<Change> changes = List.of(
                change("bad", 1, "bell\u0007"),
                change("bad", 2, "x".repeat(Change.MAX_SIZE)),
                change("bad", 3, "sound"));
        Receipt receipt = remote.putPacked(VersionVector.NONE, changes).receipt();
        assertThat(receipt).extracting("stored", "quarantined").containsExactly(3, 2);

        assertThatThrownBy(() ->
                        remote.putPacked(VersionVector.NONE, List.of(change("bad", 0, ""), change("bad", 4, "too"))))
                .hasMessageContaining("1 or more");
        assertThat(north.node.ledger.startingWith("memo", "bad"))
                .extracting(memo -> memo.value("text"))
                .containsExactly("sound", "too");
    }

    @Test
    void aPartThatIsNotGzipIsTheCallersFault() {
        PutObjects request = new PutObjects();
        request.getPacked().add(new byte[] {'[', ']'});

        assertThatThrownBy(() -> soap.call("putObjects", request, TIMEOUT, WireReceipt.class, Wire::read))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("packed changes are damaged");
    }

    private static String firstAuthor(VersionVector held) {
        return Wire.read(fetch(held, true)).changes().getFirst().author().who();
    }

    private static GetObjectsResponse fetch(VersionVector held, @Nullable Boolean acceptPacked) {
        GetObjects request = new GetObjects();
        request.getMark().addAll(Wire.write(held));
        request.setLimit(Integer.MAX_VALUE);
        request.setAcceptPacked(acceptPacked);
        return soap.call("getObjects", request, TIMEOUT, GetObjectsResponse.class, Function.identity());
    }

    private static Change change(String run, long number, String text) {
        long firstId = 1_000L * Math.abs(run.hashCode());
        return new Change(
                "guest~" + run,
                number,
                number > 1 ? firstId + number - 1 : 0,
                new Timestamp(number, "guest", firstId + number),
                new Ref("memo", run + number),
                Instant.ofEpochMilli(number),
                new Author("guest", ""),
                "write",
                List.of(new Write("text", List.of(), Map.of("text", text))));
    }
}
