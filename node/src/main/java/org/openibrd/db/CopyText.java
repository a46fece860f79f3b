package org.openibrd.db;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.copy.CopyIn;

/** Sends rows in the text format of PostgreSQL's COPY, which unlike the binary one needs no types of columns. */
final class CopyText {
    /** The server stores one part while the next is made. */
    private static final int PART = 32 * 1024;

    private static final byte[] HEX = "0123456789abcdef".getBytes(US_ASCII);

    private final CopyIn copy;
    private byte[] buffer = new byte[2 * PART];
    private int size;

    CopyText(CopyIn copy) {
        this.copy = copy;
    }

    void row(List<? extends @Nullable Object> values) throws SQLException {
        for (Object value : values) {
            switch (value) {
                case null -> escape('N');
                case String text -> text(text.getBytes(UTF_8));
                case Number number -> text(number.toString().getBytes(US_ASCII));
                case byte[] bytes -> hex(bytes);
                default -> throw new IllegalArgumentException("No column takes a " + value.getClass());
            }
            reserve(1);
            buffer[size++] = '\t';
        }
        buffer[size - 1] = '\n';
        if (size >= PART) {
            send();
        }
    }

    void end() throws SQLException {
        send();
        copy.endCopy();
    }

    private void text(byte[] utf8) {
        reserve(2 * utf8.length);
        for (byte next : utf8) {
            switch (next) {
                case '\\' -> escape('\\');
                case '\t' -> escape('t');
                case '\n' -> escape('n');
                case '\r' -> escape('r');
                default -> buffer[size++] = next;
            }
        }
    }

    private void hex(byte[] bytes) {
        reserve(3 + 2 * bytes.length);
        escape('\\');
        buffer[size++] = 'x';
        for (byte next : bytes) {
            buffer[size++] = HEX[(next >> 4) & 15];
            buffer[size++] = HEX[next & 15];
        }
    }

    private void escape(char letter) {
        reserve(2);
        buffer[size++] = '\\';
        buffer[size++] = (byte) letter;
    }

    private void reserve(int more) {
        if (size + more > buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * (size + more));
        }
    }

    private void send() throws SQLException {
        copy.writeToCopy(buffer, 0, size);
        size = 0;
    }
}
