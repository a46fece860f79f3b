package org.openibrd.upload.file;

import static org.openibrd.auth.PieceCipher.PIECE;
import static org.openibrd.auth.PieceCipher.TAG;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.openibrd.auth.PieceCipher;

/** Reads an encrypted file at any position, as a workbook needs, with one piece in memory. */
public final class DecryptingChannel implements SeekableByteChannel {
    private final FileChannel file;
    private final long start;
    private final PieceCipher cipher;
    private final long size;
    private long position;
    private long pieceNumber = -1;
    private byte[] piece = {};

    /** The first piece starts at the file's present position. A wrong key, or a file that was cut short, fails here. */
    public DecryptingChannel(FileChannel file, PieceCipher cipher) throws IOException {
        this.file = file;
        this.cipher = cipher;
        start = file.position();
        long last = (file.size() - start) / (PIECE + TAG);
        load(last);
        size = last * PIECE + piece.length;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        if (position >= size) {
            return -1;
        }
        load(position / PIECE);
        int offset = (int) (position % PIECE);
        int count = Math.min(into.remaining(), piece.length - offset);
        into.put(piece, offset, count);
        position += count;
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long wanted) {
        if (wanted < 0) {
            throw new IllegalArgumentException("A position cannot be negative");
        }
        position = wanted;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int write(ByteBuffer from) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long length) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void load(long number) throws IOException {
        if (number != pieceNumber) {
            file.position(start + number * (PIECE + TAG));
            piece = cipher.decrypt(Channels.newInputStream(file).readNBytes(PIECE + TAG), number)
                    .orElseThrow(() -> new IOException("A waiting file is damaged, or has another site's key"));
            pieceNumber = number;
        }
    }
}
