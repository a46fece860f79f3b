package org.openibrd.upkeep.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.openibrd.auth.PieceCipher.PIECE;
import static org.openibrd.auth.PieceCipher.TAG;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.openibrd.auth.PieceCipher;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** Encrypts a stream under a passphrase. The key comes from Argon2id, with a salt that is new for each file. */
final class BackupEncryption {
    private static final byte[] MAGIC = "OpenIBRD sealed backup 1\n".getBytes(UTF_8);
    private static final int SALT = 16;

    private BackupEncryption() {}

    private static PieceCipher cipher(String passphrase, byte[] salt) {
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
        return new PieceCipher(bytes);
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
        return cipher(passphrase, salt).encrypting(out);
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
            PieceCipher cipher = cipher(form, salt);
            if (cipher.decrypt(first, 0).isPresent()) {
                return new Decrypting(cipher, new SequenceInputStream(new ByteArrayInputStream(first), in));
            }
        }
        throw RefusedException.invalid(
                "The passphrase is wrong, or the backup is damaged. Check the passphrase first.");
    }

    private static final class Decrypting extends InputStream {
        private final PieceCipher cipher;
        private final InputStream in;
        private ByteArrayInputStream piece = new ByteArrayInputStream(new byte[0]);
        private long pieces;
        private boolean last;

        Decrypting(PieceCipher cipher, InputStream in) {
            this.cipher = cipher;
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
                last = encrypted.length < PIECE + TAG;
                piece = new ByteArrayInputStream(
                        cipher.decrypt(encrypted, pieces++).orElseThrow(BackupReader::damaged));
            }
            return piece;
        }
    }
}
