package org.openibrd.upload.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.PieceCipher;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.text.Tokens;
import org.openibrd.upload.file.DecryptingChannel;

/**
 * Encrypts the waiting files that may hold passwords. A file's key comes from the founding secret in the home, a random
 * number in the site's database, and a salt at the file's start. So every process of the site can read the file, also
 * after a restart or a rotation, and another site cannot.
 */
public final class UploadEncryption {
    private static final byte[] MAGIC = "OpenIBRD encrypted upload 1\n".getBytes(UTF_8);
    private static final int SALT = 16;
    private static final String SITE_SALT = "upload salt";

    private final Database database;
    private final FederationSecret secret;

    public UploadEncryption(Database database, FederationSecret secret) {
        this.database = database;
        this.secret = secret;
    }

    /** The file is complete only once the stream is closed. */
    OutputStream writing(OutputStream out) throws IOException {
        byte[] salt = Tokens.bytes(SALT);
        out.write(MAGIC);
        out.write(salt);
        return cipher(salt).encrypting(out);
    }

    /** Also reads a file that release 1.0.0 left waiting, which is not encrypted. */
    SeekableByteChannel reading(Path path) throws IOException {
        FileChannel file = FileChannel.open(path);
        try {
            InputStream start = Channels.newInputStream(file);
            return Arrays.equals(start.readNBytes(MAGIC.length), MAGIC)
                    ? new DecryptingChannel(file, cipher(start.readNBytes(SALT)))
                    : file.position(0);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private PieceCipher cipher(byte[] salt) {
        String key =
                secret.founding().sign("upload", siteSalt() + HexFormat.of().formatHex(salt));
        return new PieceCipher(Base64.getUrlDecoder().decode(key));
    }

    private String siteSalt() {
        return SiteState.get(database, SITE_SALT)
                .orElseGet(() -> database.write(handle -> SiteState.putIfAbsent(handle, SITE_SALT, Tokens.random())));
    }
}
