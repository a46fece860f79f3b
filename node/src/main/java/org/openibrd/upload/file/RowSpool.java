package org.openibrd.upload.file;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openibrd.auth.PieceCipher;
import org.openibrd.text.Tokens;
import org.openibrd.upload.sheet.Scratch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a file's rows on disk, so that the file is parsed only once. They may hold passwords, so they are encrypted, with
 * a key that is only in memory. If the disk or the limit has no room for them all, none are kept.
 */
final class RowSpool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RowSpool.class);

    private final PieceCipher cipher = new PieceCipher(Tokens.bytes(32));
    private final RowCodec.Encoder encoder = new RowCodec.Encoder();
    private final FileChannel file;
    private @Nullable OutputStream out;
    private long room;
    private int rows;

    RowSpool(Path folder, long limit) throws IOException {
        file = Scratch.open(folder);
        room = limit;
        out = cipher.encrypting(new KeptOpen(Channels.newOutputStream(file)));
    }

    void add(Row row) {
        if (out == null) {
            return;
        }
        ByteBuffer bytes = encoder.encode(row);
        rows++;
        room -= bytes.limit();
        try {
            if (room < 0) {
                close();
            } else {
                out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
            }
        } catch (IOException e) {
            giveUp(e);
        }
    }

    /** Call it after the last row. True if all have been kept. */
    boolean finish() {
        try {
            if (out != null) {
                out.close();
            }
        } catch (IOException e) {
            giveUp(e);
        }
        return out != null;
    }

    void read(Consumer<Row> each) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(
                Channels.newInputStream(new DecryptingChannel(file.position(0), cipher)), PieceCipher.PIECE));
        RowCodec.Decoder decoder = new RowCodec.Decoder();
        for (int i = 0; i < rows; i++) {
            byte[] row = new byte[in.readInt()];
            in.readFully(row);
            each.accept(decoder.decode(row));
        }
    }

    @Override
    public void close() {
        out = null;
        try {
            file.close();
        } catch (IOException e) {
            LOG.warn("The temporary file of an upload could not be closed", e);
        }
    }

    private void giveUp(IOException cause) {
        LOG.info("An upload's rows cannot be kept on disk, so its file will be read again: {}", cause.getMessage());
        close();
    }

    /** Closing the cipher's stream writes its last piece, and must not delete the file. */
    private static final class KeptOpen extends FilterOutputStream {
        KeptOpen(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
        }

        @Override
        public void close() {}
    }
}
