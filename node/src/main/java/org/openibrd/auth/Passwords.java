package org.openibrd.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * Hashes of passwords and challenge answers.
 *
 * <p>Thread-safe. A process computes at most two Argon2 hashes at once. Other callers wait in order of arrival, and
 * are refused after 20 seconds.
 */
public final class Passwords {
    private static final Pattern ARGON2 =
            Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d{1,6}),t=(\\d{1,2}),p=1\\$([^$]+)\\$[^$]+");
    private static final Pattern QUICK = Pattern.compile("\\$hmac\\$([^$]+)\\$([^$]+)");

    /**
     * Hashing would be half of the tests' time, so a file among their resources lowers the cost. No property or setting
     * can do so. Each hash records its own cost.
     */
    private static final int MEMORY_KIB = Passwords.class.getResource("cheap-hashes.txt") == null ? 19 * 1024 : 64;

    private static final int PASSES = 2;
    private static final Base64.Encoder BASE64 = Base64.getEncoder().withoutPadding();

    /** Each hash takes 19 MiB and a core, which look-ups need too. */
    private static final Semaphore HASHING = new Semaphore(2, true);

    private final FederationSecret secret;

    public Passwords(FederationSecret secret) {
        this.secret = secret;
    }

    public static String generate() {
        return Tokens.readable(4);
    }

    /** Argon2id, in the PHC string format. */
    public String hash(String password) {
        return argon2(password, Tokens.bytes(16), MEMORY_KIB, PASSES);
    }

    /** For uploads, whose passwords are too many for Argon2id: a salted HMAC, to be upgraded at first use. */
    public String quickHash(String password) {
        String salt = BASE64.encodeToString(Tokens.bytes(9));
        return "$hmac$" + salt + "$" + secret.signPassword(salt + normal(password));
    }

    public static boolean needsUpgrade(String hash) {
        return hash.startsWith("$hmac$");
    }

    /** With no hash ("") the answer is no, after as long as a real check takes: the time shows no one who exists. */
    public boolean matches(String password, String hash) {
        Matcher quick = QUICK.matcher(hash);
        if (quick.matches()) {
            return secret.verifyPassword(quick.group(1) + normal(password), quick.group(2));
        }
        Matcher parts = ARGON2.matcher(hash);
        String computed = parts.matches()
                ? argon2(
                        password,
                        Base64.getDecoder().decode(parts.group(3)),
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(parts.group(2)))
                : hash(password);
        return MessageDigest.isEqual(computed.getBytes(UTF_8), hash.getBytes(UTF_8));
    }

    private static String argon2(String password, byte[] salt, int memory, int passes) {
        byte[] digest = new byte[32];
        acquirePermit();
        try {
            Argon2BytesGenerator generator = new Argon2BytesGenerator();
            generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                    .withSalt(salt)
                    .withMemoryAsKB(memory)
                    .withIterations(passes)
                    .withParallelism(1)
                    .build());
            generator.generateBytes(normal(password).getBytes(UTF_8), digest);
        } finally {
            HASHING.release();
        }
        return "$argon2id$v=19$m=" + memory + ",t=" + passes + ",p=1$" + BASE64.encodeToString(salt) + "$"
                + BASE64.encodeToString(digest);
    }

    private static void acquirePermit() {
        try {
            if (HASHING.tryAcquire(20, TimeUnit.SECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw RefusedException.unavailable("Too many people are signing in at once. Try again in a moment.");
    }

    /** Keyboards differ in how they compose an accented letter. */
    private static String normal(String password) {
        return Normalizer.normalize(password, Normalizer.Form.NFC);
    }
}
