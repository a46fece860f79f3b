package org.openibrd.replication;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Timestamp;
import org.openibrd.ledger.Write;
import org.openibrd.text.RefusedException;

class PackedChangesTest {
    private static final String HEAD = "[\"north~1\",2,7,1000,\"north\",9,\"thing\",\"k\",999,\"ann\",\"::1\",\"edit\"";

    @Test
    void theFormIsTheDocumentedOne() throws IOException {
        String json = "[" + HEAD + ", [\"name\", \"Åsa\", 5, 7], [\"phone\", {\"number\": \"1\", \"kind\": \"\"}]]]\n";

        assertThat(PackedChanges.unpack(List.of(gzip(json), gzip("[]"))))
                .containsExactly(change(
                        new Write("name", List.of(5L, 7L), Map.of("name", "Åsa")),
                        new Write("phone", List.of(), Map.of("number", "1", "kind", ""))));
    }

    @Test
    void evenChangesThatBreakTheLimitsArriveAsTheyWereForTheLedgerToJudge() {
        String awkward = "\"\\\n\r\t\0\uFFFF\uD83D\uDEA4\uD800 ";
        List<Change> changes = List.of(
                change(),
                change(new Write("", List.of(Long.MIN_VALUE, Long.MAX_VALUE), Map.of())),
                change(new Write(awkward, List.of(), Map.of(awkward, awkward))),
                change(new Write("a", List.of(), Map.of("n".repeat(60_000), "v".repeat(Change.MAX_SIZE)))),
                change(new Write("twice", List.of(), Map.of("a", "1")), new Write("twice", List.of(), Map.of())));

        assertThat(PackedChanges.unpack(List.of(PackedChanges.pack(changes)))).isEqualTo(changes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{}",
                "[[]]",
                "[][]",
                "[\"ann\"]",
                "[" + HEAD,
                "[" + HEAD + ",ann]]",
                "[" + HEAD + ",[\"a\"]]]",
                "[" + HEAD + ",[\"a\",null]]]",
                "[" + HEAD + ",[\"a\",{\"b\":1}]]]",
                "[" + HEAD + ",[\"a\",\"ann\",1.5]]]",
                "[" + HEAD + ",[\"a\",\"ann\",99999999999999999999]]]"
            })
    void aMalformedPartIsRefusedWithoutBeingQuoted(String json) throws IOException {
        assertRefused(List.of(gzip(json)), "damaged");
    }

    @Test
    void aDamagedOrShortenedPartIsRefused() {
        byte[] part = PackedChanges.pack(List.of(change()));
        assertRefused(List.of(Arrays.copyOf(part, part.length - 1)), "damaged");
        part[part.length - 6] ^= 1;
        assertRefused(List.of(part), "damaged");
    }

    @Test
    void noCutAndNoCorruptByteGivesOtherChanges() {
        List<Change> changes = List.of(change(), change());
        byte[] good = PackedChanges.pack(changes);
        Random random = new Random(1);
        for (int at = 0; at < good.length; at++) {
            assertRefused(List.of(Arrays.copyOf(good, at)), "damaged");
            byte[] corrupt = good.clone();
            corrupt[at] ^= (byte) random.nextInt(1, 256);
            try {
                // Some bytes of gzip's header mean nothing.
                assertThat(PackedChanges.unpack(List.of(corrupt))).isEqualTo(changes);
            } catch (RefusedException refusal) {
                assertThat(refusal).hasMessageContaining("damaged").hasNoCause();
            }
        }
    }

    @Test
    void partsThatInflateBeyondTheLimitAreRefused() throws IOException {
        String spaces = " ".repeat(1 << 20);
        assertRefused(List.of(gzip("[", spaces, 40, "]")), "too large");
        assertRefused(Collections.nCopies(40, gzip("[", spaces, 1, "]")), "too large");
        assertRefused(List.of(gzip("[" + HEAD + ",[\"a\",\"\"", ",1".repeat(1_000), 1_000, "]]]")), "too large");
    }

    private static void assertRefused(List<byte[]> parts, String why) {
        assertThatThrownBy(() -> PackedChanges.unpack(parts))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(why)
                .hasMessageNotContaining("ann")
                .hasNoCause();
    }

    private static Change change(Write... writes) {
        return new Change(
                "north~1",
                2,
                7,
                new Timestamp(1_000, "north", 9),
                new Ref("thing", "k"),
                Instant.ofEpochMilli(999),
                new Author("ann", "::1"),
                "edit",
                List.of(writes));
    }

    private static byte[] gzip(String json) throws IOException {
        return gzip(json, "", 0, "");
    }

    private static byte[] gzip(String start, String repeated, int times, String end) throws IOException {
        ByteArrayOutputStream part = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(part)) {
            out.write(start.getBytes(UTF_8));
            for (int i = 0; i < times; i++) {
                out.write(repeated.getBytes(UTF_8));
            }
            out.write(end.getBytes(UTF_8));
        }
        return part.toByteArray();
    }
}
