package org.openibrd.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Optional;
import java.util.stream.Stream;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.Arrays;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.HmacKey;
import org.openibrd.text.Tokens;

/** Encrypts TOTP keys with AES-GCM under the federation secret, so that a database alone holds none. */
final class KeyCipher {
    private static final String PURPOSE = "second factor";
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BYTES = 16;

    private final FederationSecret secret;

    KeyCipher(FederationSecret secret) {
        this.secret = secret;
    }

    /** It opens only in the same context, so it cannot be moved to another account. */
    String seal(String text, String context) {
        byte[] nonce = Tokens.bytes(NONCE_BYTES);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, secret.sign(PURPOSE, context), nonce)
                    .doFinal(text.getBytes(UTF_8));
            return Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.concatenate(nonce, sealed));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Under any secret that this site holds. */
    Optional<String> open(String sealed, String context) {
        return Stream.concat(Stream.of(secret.founding()), secret.keys().rotated().stream())
                .flatMap(key -> openUnder(key, sealed, context).stream())
                .findFirst();
    }

    /** True if it opens only under a secret that has been replaced, and which a removed site may therefore know. */
    boolean isUnderFormerSecret(String sealed, String context) {
        return open(sealed, context).isPresent()
                && secret.keys()
                        .current()
                        .flatMap(key -> openUnder(key, sealed, context))
                        .isEmpty();
    }

    private static Optional<String> openUnder(HmacKey key, String sealed, String context) {
        try {
            byte[] bytes = Base64.getUrlDecoder().decode(sealed);
            if (bytes.length < NONCE_BYTES + TAG_BYTES) {
                return Optional.empty();
            }
            byte[] text = cipher(Cipher.DECRYPT_MODE, key.sign(PURPOSE, context), Arrays.copyOf(bytes, NONCE_BYTES))
                    .doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES);
            return Optional.of(new String(text, UTF_8));
        } catch (AEADBadTagException | IllegalArgumentException notOurs) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Cipher cipher(int mode, String key, byte[] nonce) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                mode,
                new SecretKeySpec(Base64.getUrlDecoder().decode(key), "AES"),
                new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce));
        return cipher;
    }
}
