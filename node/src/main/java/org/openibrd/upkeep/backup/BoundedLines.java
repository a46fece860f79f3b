package org.openibrd.upkeep.backup;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Refuses an endless line before it fills the memory. A small compressed file can hold one. */
final class BoundedLines extends FilterInputStream {
    /** Room for the longest text that the JSON parser takes, which is 20 million characters. */
    private static final int LONGEST = 21 << 20;

    private int length;

    BoundedLines(InputStream in) {
        super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int wanted) throws IOException {
        int count = in.read(bytes, offset, wanted);
        for (int i = 0; i < count; i++) {
            length = bytes[offset + i] == '\n' ? 0 : length + 1;
            if (length > LONGEST) {
                throw BackupReader.damaged();
            }
        }
        return count;
    }
}
