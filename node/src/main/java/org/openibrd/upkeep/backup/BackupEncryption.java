package org.openibrd.upkeep.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * Encrypts a stream under a passphrase, by the STREAM construction: AES-256-GCM on pieces of 64 KiB, each with its number
 * and a flag for the last in its nonce. So a piece cannot be altered, moved, dropped or added unnoticed. Only the last
 * piece is short. The key comes from Argon2id, with a salt that is new for each file.
 */
final class BackupEncryption {
    static final int PIECE = 1 << 16;
    static final int TAG = 16;

    private static final byte[] MAGIC = "OpenIBRD sealed backup 1\n".getBytes(UTF_8);
    private static final int SALT = 16;

    private final SecretKeySpec key;
    private long pieces;

    private BackupEncryption(String passphrase, byte[] salt) {
        Argon2BytesGenerator argon = new Argon2BytesGenerator();
        argon.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withSalt(salt)
                .withMemoryAsKB(32 << 10)
                .withIterations(4)
                .withParallelism(1)
                .build());
        byte[] bytes = new byte[32];
        argon.generateBytes(
                Normalizer.normalize(passphrase, Normalizer.Form.NFC).getBytes(UTF_8), bytes);
        key = new SecretKeySpec(bytes, "AES");
    }

    /** Looks at the start of the stream, without consuming it. */
    static boolean isOn(BufferedInputStream in) throws IOException {
        in.mark(MAGIC.length);
        boolean encrypted = Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
        in.reset();
        return encrypted;
    }

    /** Closing the stream writes the last piece. */
    static OutputStream writing(OutputStream out, String passphrase) throws IOException {
        byte[] salt = Tokens.bytes(SALT);
        out.write(MAGIC);
        out.write(salt);
        return new Encrypting(new BackupEncryption(passphrase, salt), out);
    }

    /** The first piece shows which form of the passphrase the file was encrypted under. */
    static InputStream reading(InputStream in, String passphrase) throws IOException {
        in.skipNBytes(MAGIC.length);
        byte[] salt = in.readNBytes(SALT);
        byte[] first = in.readNBytes(PIECE + TAG);
        if (first.length < TAG) {
            throw BackupReader.damaged();
        }
        List<String> forms = new ArrayList<>(List.of(passphrase));
        forms.addAll(MisreadPassphrases.of(passphrase));
        for (String form : forms) {
            BackupEncryption encryption = new BackupEncryption(form, salt);
            if (encryption
                    .crypt(Cipher.DECRYPT_MODE, first, 0, first.length < PIECE + TAG)
                    .isPresent()) {
                return new Decrypting(encryption, new SequenceInputStream(new ByteArrayInputStream(first), in));
            }
        }
        throw RefusedException.invalid(
                "The passphrase is wrong, or the backup is damaged. Check the passphrase first.");
    }

    private byte[] next(int mode, byte[] piece, boolean last) {
        return crypt(mode, piece, pieces++, last).orElseThrow(BackupReader::damaged);
    }

    /** Empty if the piece was not encrypted under this key, at this place. */
    private Optional<byte[]> crypt(int mode, byte[] piece, long number, boolean last) {
        byte[] nonce =
                ByteBuffer.allocate(12).putLong(number).putInt(last ? 1 : 0).array();
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(mode, key, new GCMParameterSpec(TAG * Byte.SIZE, nonce));
            return Optional.of(cipher.doFinal(piece));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static final class Encrypting extends OutputStream {
        private final BackupEncryption encryption;
        private final OutputStream out;
        private final ByteArrayOutputStream piece = new ByteArrayOutputStream(PIECE);

        Encrypting(BackupEncryption encryption, OutputStream out) {
            this.encryption = encryption;
            this.out = out;
        }

        @Override
        public void write(int one) throws IOException {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                int step = Math.min(length - done, PIECE - piece.size());
                piece.write(bytes, offset + done, step);
                done += step;
                if (piece.size() == PIECE) {
                    send(false);
                }
            }
        }

        @Override
        public void close() throws IOException {
            try (out) {
                send(true);
            }
        }

        private void send(boolean last) throws IOException {
            out.write(encryption.next(Cipher.ENCRYPT_MODE, piece.toByteArray(), last));
            piece.reset();
        }
    }

    private static final class Decrypting extends InputStream {
        private final BackupEncryption encryption;
        private final InputStream in;
        private ByteArrayInputStream piece = new ByteArrayInputStream(new byte[0]);
        private boolean last;

        Decrypting(BackupEncryption encryption, InputStream in) {
            this.encryption = encryption;
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            return piece().read();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return length == 0 ? 0 : piece().read(bytes, offset, length);
        }

        @Override
        public void close() throws IOException {
            in.close();
        }

        private ByteArrayInputStream piece() throws IOException {
            if (piece.available() == 0 && !last) {
                byte[] encrypted = in.readNBytes(PIECE + TAG);
                if (encrypted.length < TAG) {
                    throw BackupReader.damaged();
                }
                last = encrypted.length < PIECE + TAG;
                piece = new ByteArrayInputStream(encryption.next(Cipher.DECRYPT_MODE, encrypted, last));
            }
            return piece;
        }
    }
}
