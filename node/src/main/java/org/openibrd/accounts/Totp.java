package org.openibrd.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.eatthepath.otp.HmacOneTimePasswordGenerator;
import java.net.URLEncoder;
import java.security.InvalidKeyException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.encoders.Base32;
import org.openibrd.text.Tokens;

/** The codes of RFC 6238, as every authenticator app makes them: HMAC-SHA-1, six digits, a step of 30 seconds. */
final class Totp {
    /** How many steps the app's clock may be ahead of the site's, or behind it. */
    static final int DRIFT = 2;

    private static final int STEP_SECONDS = 30;
    private static final HmacOneTimePasswordGenerator CODES = new HmacOneTimePasswordGenerator();

    private Totp() {}

    /** 160 bits, in Base32. */
    static String newKey() {
        return Base32.toBase32String(Tokens.bytes(20));
    }

    /** What an app reads from a QR code. */
    static String uri(String key, String account) {
        return "otpauth://totp/OpenIBRD:" + URLEncoder.encode(account, UTF_8) + "?secret=" + key + "&issuer=OpenIBRD";
    }

    /** The step whose code this is, if it is near enough to now. */
    static OptionalLong stepOf(String code, String key, Instant now) {
        long present = now.getEpochSecond() / STEP_SECONDS;
        return LongStream.rangeClosed(present - DRIFT, present + DRIFT)
                .filter(step -> MessageDigest.isEqual(code(key, step).getBytes(UTF_8), code.getBytes(UTF_8)))
                .max();
    }

    private static String code(String key, long step) {
        try {
            return CODES.generateOneTimePasswordString(
                    new SecretKeySpec(Base32.decode(key), CODES.getAlgorithm()), step, Locale.ROOT);
        } catch (InvalidKeyException e) {
            throw new IllegalStateException(e);
        }
    }
}
