package org.openibrd.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/** Writes the numbers, names, texts and values of a {@link StoredForm}, and its checksum. {@link RowReader} reads them. */
final class RowWriter {
    private static final int LONGEST_NUMBER = 10;

    private final Map<String, Integer> valuesWritten = new HashMap<>(64);
    private byte[] bytes = new byte[640];
    private int size;

    /** Seven bits to a byte, the lowest first. The top bit says that another byte follows. */
    RowWriter number(long number) {
        makeRoom(LONGEST_NUMBER);
        long rest = number;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    RowWriter name(String name) {
        int number = NumberedNames.number(name);
        number(number);
        return number == NumberedNames.NONE ? text(name) : this;
    }

    RowWriter text(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        return number(encoded.length).bytes(encoded);
    }

    RowWriter value(String value) {
        return value(value, 1);
    }

    /**
     * A value that is common, or is in the row already, is an odd number. Any other is twice its length, and its bytes.
     *
     * @param factor multiplies that number, which lets it say something more
     */
    RowWriter value(String value, int factor) {
        Integer known = CommonValues.NUMBERS.get(value);
        if (known == null) {
            known = valuesWritten.putIfAbsent(value, CommonValues.ALL.size() + valuesWritten.size());
        }
        if (known != null) {
            return number(factor * (2L * known + 1));
        }
        byte[] encoded = value.getBytes(UTF_8);
        return number(factor * 2L * encoded.length).bytes(encoded);
    }

    private RowWriter bytes(byte[] more) {
        makeRoom(more.length);
        System.arraycopy(more, 0, bytes, size, more.length);
        size += more.length;
        return this;
    }

    byte[] finish() {
        byte[] row = Arrays.copyOf(bytes, size + Integer.BYTES);
        ByteBuffer.wrap(row).putInt(size, checksum(row, size));
        return row;
    }

    static int checksum(byte[] row, int length) {
        CRC32C crc = new CRC32C();
        crc.update(row, 0, length);
        return (int) crc.getValue();
    }

    private void makeRoom(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
