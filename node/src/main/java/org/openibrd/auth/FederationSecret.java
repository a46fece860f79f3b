package org.openibrd.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.openibrd.config.Home;
import org.openibrd.text.RefusedException;

/** A secret that all sites share and keep outside their databases, so that a stolen database alone opens nothing. */
public final class FederationSecret {
    private static final String ALGORITHM = "HmacSHA256";

    private final String text;
    private final SecretKeySpec key;

    public FederationSecret(String text) {
        this.text = text;
        key = new SecretKeySpec(text.getBytes(UTF_8), ALGORITHM);
    }

    public static FederationSecret load(Home home) {
        try {
            return new FederationSecret(
                    Files.readString(home.federationSecret()).strip());
        } catch (IOException | IllegalArgumentException e) {
            throw RefusedException.unavailable(
                    home.federationSecret() + " cannot be read. Copy it from a backup, or from another site.", e);
        }
    }

    public void save(Home home) throws IOException {
        Home.writePrivate(home.federationSecret(), text + "\n");
    }

    /** A signature that any site can check. The purpose keeps one made for one use from passing in another. */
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

    /** For handing to a site that joins. */
    public String reveal() {
        return text;
    }
}
