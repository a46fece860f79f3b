package org.openibrd.auth;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts a file of any length, by the STREAM construction: AES-256-GCM on pieces of 64 KiB, each with its number and a
 * flag for the last in its nonce. So a piece cannot be altered, moved, dropped or added unnoticed. Only the last piece is
 * short, and it may be empty.
 */
public final class PieceCipher {
    public static final int PIECE = 1 << 16;
    public static final int TAG = 16;

    /**
     * The JVM uses the processor's AES instructions only in methods that it has seen called thousands of times. With
     * whole pieces, the first few hundred megabytes would go at a twentieth of the speed.
     */
    private static final int SLICE = 1 << 10;

    private final SecretKeySpec key;

    /** The nonces are the same in every file, so a key must never encrypt a second one. */
    public PieceCipher(byte[] key) {
        this.key = new SecretKeySpec(key, "AES");
    }

    /** Closing the stream writes the last piece. */
    public OutputStream encrypting(OutputStream out) {
        return new Encrypting(out);
    }

    /** Empty if the piece was not encrypted under this key, at this place. The first piece has the number 0. */
    public Optional<byte[]> decrypt(byte[] piece, long number) {
        if (piece.length < TAG) {
            return Optional.empty();
        }
        try {
            return Optional.of(cipher(Cipher.DECRYPT_MODE, number, piece.length < PIECE + TAG)
                    .doFinal(piece));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private Cipher cipher(int mode, long number, boolean last) throws GeneralSecurityException {
        byte[] nonce =
                ByteBuffer.allocate(12).putLong(number).putInt(last ? 1 : 0).array();
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG * Byte.SIZE, nonce));
        return cipher;
    }

    private final class Encrypting extends OutputStream {
        private final OutputStream out;
        private final byte[] piece = new byte[PIECE];
        private final byte[] encrypted = new byte[PIECE + TAG];
        private int size;
        private long pieces;
        private boolean closed;

        Encrypting(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int one) throws IOException {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                int step = Math.min(length - done, PIECE - size);
                System.arraycopy(bytes, offset + done, piece, size, step);
                size += step;
                done += step;
                if (size == PIECE) {
                    send(false);
                }
            }
        }

        @Override
        public void close() throws IOException {
            if (!closed) {
                closed = true;
                try (out) {
                    send(true);
                }
            }
        }

        private void send(boolean last) throws IOException {
            int length = 0;
            try {
                Cipher cipher = cipher(Cipher.ENCRYPT_MODE, pieces++, last);
                for (int from = 0; from < size; from += SLICE) {
                    length += cipher.update(piece, from, Math.min(SLICE, size - from), encrypted, length);
                }
                length += cipher.doFinal(encrypted, length);
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
            out.write(encrypted, 0, length);
            size = 0;
        }
    }
}
