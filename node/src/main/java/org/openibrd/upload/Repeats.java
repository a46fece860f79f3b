package org.openibrd.upload;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.openibrd.beacon.HexId;
import org.openibrd.text.Phrase;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.RowProblem;

/** The hex IDs that a file gives more than once. They are held as numbers, so that millions fit in a small heap. */
final class Repeats {
    private final long[] repeated;
    private final int[] firstRecord;

    /** Gathers the IDs of a whole file. */
    static final class Finder {
        private final LongStream.Builder shortIds = LongStream.builder();

        /** In pairs: the first 15 digits, and the digest of all 23. */
        private final LongStream.Builder longIds = LongStream.builder();

        void add(HexId id) {
            if (id.equals(id.cut())) {
                shortIds.add(cut(id));
            } else {
                longIds.add(cut(id)).add(digest(id));
            }
        }

        /** A 23-digit ID is the same beacon as its own 15-digit cut, and another than a 23-digit ID with that cut. */
        Repeats finish() {
            long[] cuts = shortIds.build().toArray();
            Arrays.sort(cuts);
            long[] pairs = longIds.build().toArray();
            long[] keys = Arrays.copyOf(cuts, cuts.length + pairs.length / 2);
            for (int i = 0; i < pairs.length; i += 2) {
                keys[cuts.length + i / 2] = Arrays.binarySearch(cuts, pairs[i]) >= 0 ? pairs[i] : pairs[i + 1];
            }
            Arrays.sort(keys);
            return new Repeats(IntStream.range(1, keys.length)
                    .filter(i -> keys[i] == keys[i - 1] && (i == 1 || keys[i] != keys[i - 2]))
                    .mapToLong(i -> keys[i])
                    .toArray());
        }
    }

    private Repeats(long[] repeated) {
        this.repeated = repeated;
        this.firstRecord = new int[repeated.length];
    }

    /** Given the rows in order, refuses all but the first of each ID. So sending a file again changes nothing. */
    Optional<RowProblem> check(Row row) {
        int at = repeated.length == 0 || row.isBesideHolder()
                ? -1
                : row.hexId().map(this::indexOf).orElse(-1);
        if (at < 0) {
            return Optional.empty();
        }
        if (firstRecord[at] == 0) {
            firstRecord[at] = row.number();
            return Optional.of(RowProblem.warning(Phrase.of("reason.repeatedLater")));
        }
        return Optional.of(RowProblem.error(Phrase.of("reason.repeated", firstRecord[at])));
    }

    private int indexOf(HexId id) {
        int at = Arrays.binarySearch(repeated, cut(id));
        return at >= 0 || id.equals(id.cut()) ? at : Arrays.binarySearch(repeated, digest(id));
    }

    private static long cut(HexId id) {
        return Long.parseLong(id.cut().digits(), 16);
    }

    /** Negative, so that it is never a cut. */
    private static long digest(HexId id) {
        String rest = id.digits().substring(id.cut().digits().length());
        return (cut(id) * 0x9E3779B97F4A7C15L + Long.parseLong(rest, 16)) | Long.MIN_VALUE;
    }
}
