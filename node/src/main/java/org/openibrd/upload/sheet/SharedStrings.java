package org.openibrd.upload.sheet;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** A workbook's table of texts, which may be larger than the heap. It lies on disk in blocks, with a few at hand. */
final class SharedStrings implements Closeable {
    private static final int BLOCK = 32;
    private static final int AT_HAND = 256;
    private static final int MAX_STRINGS = 100_000_000;

    private record Block(int number, List<String> strings) {}

    private final FileChannel file;
    private final DataOutputStream out;
    private final @Nullable Block[] atHand = new Block[AT_HAND];
    private long[] starts = new long[64];
    private int count;

    SharedStrings(Path scratchFolder) throws IOException {
        file = Scratch.open(scratchFolder);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
    }

    void add(String text) throws IOException {
        if (count == MAX_STRINGS) {
            throw RefusedException.invalid(Phrase.of("file.tooManyTexts"));
        }
        out.writeUTF(text);
        if (++count % BLOCK == 0) {
            endBlock();
        }
    }

    /** Call it after the last {@link #add}, and before the first {@link #get}. */
    void endBlock() throws IOException {
        out.flush();
        int next = Math.ceilDiv(count, BLOCK);
        if (next == starts.length) {
            starts = Arrays.copyOf(starts, next + next / 2);
        }
        starts[next] = file.position();
    }

    String get(int index) throws IOException {
        if (index < 0 || index >= count) {
            throw XlsxPackage.damaged();
        }
        int number = index / BLOCK;
        Block block = atHand[number % AT_HAND];
        if (block == null || block.number() != number) {
            block = load(number);
            atHand[number % AT_HAND] = block;
        }
        return block.strings().get(index % BLOCK);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private Block load(int number) throws IOException {
        byte[] bytes = Channels.newInputStream(file.position(starts[number]))
                .readNBytes((int) (starts[number + 1] - starts[number]));
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        List<String> strings = new ArrayList<>(BLOCK);
        while (in.available() > 0) {
            strings.add(in.readUTF());
        }
        return new Block(number, strings);
    }
}
