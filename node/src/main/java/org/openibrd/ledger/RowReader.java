package org.openibrd.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@link RowWriter} wrote. Bytes that it did not write cause a RuntimeException. */
final class RowReader {
    private final byte[] bytes;
    private final int end;
    private final List<String> valuesRead = new ArrayList<>(32);
    private int at;

    RowReader(byte[] bytes) {
        this.bytes = bytes;
        end = bytes.length - Integer.BYTES;
        require(isIntact(bytes));
    }

    static boolean isIntact(byte[] row) {
        int end = row.length - Integer.BYTES;
        return end > 0 && ByteBuffer.wrap(row).getInt(end) == RowWriter.checksum(row, end);
    }

    long number() {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[at++];
            number |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    /** A number of things that follow, each of a byte or more. */
    int count() {
        return fitting(number());
    }

    int fitting(long count) {
        require(count >= 0 && count <= end - at);
        return (int) count;
    }

    String name() {
        int number = Math.toIntExact(number());
        return number == NumberedNames.NONE ? text() : NumberedNames.name(number);
    }

    String text() {
        return text(count());
    }

    /** @param number the one with which the value starts, and which has been read */
    String value(long number) {
        if (number % 2 == 0) {
            valuesRead.add(text(fitting(number / 2)));
            return valuesRead.getLast();
        }
        int known = Math.toIntExact(number >> 1);
        int common = CommonValues.ALL.size();
        return known < common ? CommonValues.ALL.get(known) : valuesRead.get(known - common);
    }

    private String text(int length) {
        String text = new String(bytes, at, length, UTF_8);
        at += length;
        return text;
    }

    void requireEnd() {
        require(at == end);
    }

    static void require(boolean sound) {
        if (!sound) {
            throw new IllegalArgumentException("The row is damaged");
        }
    }
}
