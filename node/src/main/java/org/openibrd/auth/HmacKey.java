package org.openibrd.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** One value that the {@link FederationSecret} has, or has had. */
public final class HmacKey {
    private static final String ALGORITHM = "HmacSHA256";

    private final String text;
    private final SecretKeySpec key;

    public HmacKey(String text) {
        this.text = text;
        key = new SecretKeySpec(text.getBytes(UTF_8), ALGORITHM);
    }

    /** The purpose keeps a signature that was made for one use from passing in another. */
    public String sign(String purpose, String message) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            byte[] signature = mac.doFinal((purpose + "\n" + message).getBytes(UTF_8));
            return Base64.getUrlEncoder().withoutPadding().encodeToString(signature);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public boolean verify(String purpose, String message, String signature) {
        return MessageDigest.isEqual(sign(purpose, message).getBytes(UTF_8), signature.getBytes(UTF_8));
    }

    /** For storing it, or handing it to another site. */
    public String reveal() {
        return text;
    }
}
