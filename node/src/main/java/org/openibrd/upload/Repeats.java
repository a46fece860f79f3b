package org.openibrd.upload;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldRules;

/** The hex IDs that a file gives more than once. They are held as numbers, so that millions fit in a small heap. */
final class Repeats {
    private final long[] repeated;
    private final int[] firstRecord;

    /** Takes the key of every row, and sorts them in place. */
    Repeats(long[] keys) {
        Arrays.sort(keys);
        repeated = IntStream.range(1, keys.length)
                .filter(i -> keys[i] == keys[i - 1] && (i == 1 || keys[i] != keys[i - 2]))
                .mapToLong(i -> keys[i])
                .toArray();
        firstRecord = new int[repeated.length];
    }

    /** The first 15 digits, which identify a beacon of either generation. */
    static Optional<Long> key(Row row) {
        return HexId.parse(FieldRules.tidy(Field.HEX_ID, row.get(Field.HEX_ID)))
                .map(id -> Long.parseLong(id.cut().digits(), 16));
    }

    /** Given the rows in order, refuses all but the first of each ID. So sending a file again changes nothing. */
    Optional<Remark> check(Row row) {
        int at = repeated.length == 0
                ? -1
                : key(row).map(key -> Arrays.binarySearch(repeated, key)).orElse(-1);
        if (at < 0) {
            return Optional.empty();
        }
        if (firstRecord[at] == 0) {
            firstRecord[at] = row.number();
            return Optional.of(Remark.warning("This hex ID comes again later in the file. Only this record is used."));
        }
        return Optional.of(Remark.error("Duplicate hex ID: record " + firstRecord[at]
                + " of this file has it too. Keep one, or correct the ID."));
    }
}
