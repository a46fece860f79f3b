package org.openibrd.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes and reads the values in a snapshot's chunk. docs/snapshot.md gives the form. */
final class SnapshotRows {
    /** In place of a length: the value is the same as in the row before. */
    private static final int REPEATED = -1;

    private ByteBuffer out = ByteBuffer.allocate(1024);
    private byte[][] lastRow = {};

    int size() {
        return out.position();
    }

    ByteBuffer written() {
        return out.slice(0, size());
    }

    SnapshotRows number(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    SnapshotRows text(String value) {
        bytes(value.getBytes(UTF_8));
        return this;
    }

    /** Both drivers give text as the bytes of its UTF-8, so nothing is decoded. */
    void row(SnapshotPart part, ResultSet row) throws SQLException {
        if (lastRow.length == 0) {
            lastRow = new byte[part.columns.size()][];
        }
        for (int column = 0; column < lastRow.length; column++) {
            if (part.columns.get(column).kind() == SnapshotPart.Kind.NUMBER) {
                number(row.getLong(column + 1));
                continue;
            }
            byte[] value = row.getBytes(column + 1);
            if (Arrays.equals(value, lastRow[column])) {
                room(Integer.BYTES).putInt(REPEATED);
            } else {
                bytes(value);
                lastRow[column] = value;
            }
        }
    }

    static String readText(ByteBuffer in) {
        return new String(readBytes(in, in.getInt()), UTF_8);
    }

    /** Reads to the end. Each value is a Long, a String or a byte[]. */
    static List<List<Object>> readRows(SnapshotPart part, ByteBuffer in) {
        List<List<Object>> rows = new ArrayList<>();
        while (in.hasRemaining()) {
            // With room for one more value, which the loader adds.
            List<Object> row = new ArrayList<>(part.columns.size() + 1);
            for (SnapshotPart.Column column : part.columns) {
                if (column.kind() == SnapshotPart.Kind.NUMBER) {
                    row.add(in.getLong());
                    continue;
                }
                int length = in.getInt();
                if (length == REPEATED) {
                    row.add(rows.getLast().get(row.size()));
                } else {
                    byte[] value = readBytes(in, length);
                    row.add(column.kind() == SnapshotPart.Kind.TEXT ? new String(value, UTF_8) : value);
                }
            }
            rows.add(row);
        }
        return rows;
    }

    private static byte[] readBytes(ByteBuffer in, int length) {
        if (length < 0 || length > in.remaining()) {
            throw new IllegalArgumentException("A value is longer than its chunk");
        }
        byte[] value = new byte[length];
        in.get(value);
        return value;
    }

    private void bytes(byte[] value) {
        room(Integer.BYTES + value.length).putInt(value.length).put(value);
    }

    private ByteBuffer room(int needed) {
        if (out.remaining() < needed) {
            out = ByteBuffer.allocate(2 * out.capacity() + needed).put(out.flip());
        }
        return out;
    }
}
