package org.openibrd.sites;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.cert.X509Certificate;
import java.security.interfaces.ECPrivateKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.hpke.HPKE;
import org.bouncycastle.util.BigIntegers;
import org.openibrd.auth.HmacKey;

/** A secret, encrypted with HPKE (RFC 9180) so that only the holder of one site's key can read it. */
final class SealedSecret {
    private static final int POINT_BYTES = 65;
    private static final int PRIVATE_KEY_BYTES = 32;
    private static final byte[] NOTHING = new byte[0];

    private SealedSecret() {}

    /** Empty if the certificate's key is not on the curve P-256. */
    static Optional<String> seal(HmacKey secret, String rotation, X509Certificate to) {
        HPKE hpke = hpke();
        try {
            byte[][] sealed = hpke.seal(
                    hpke.deserializePublicKey(point(to)),
                    info(rotation),
                    NOTHING,
                    secret.reveal().getBytes(UTF_8),
                    null,
                    null,
                    null);
            return Optional.of(
                    Base64.getEncoder().encodeToString(org.bouncycastle.util.Arrays.concatenate(sealed[1], sealed[0])));
        } catch (InvalidCipherTextException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Empty if it is damaged, or was sealed for another key or another rotation. */
    static Optional<HmacKey> open(String sealed, String rotation, SiteKey key) {
        HPKE hpke = hpke();
        try {
            byte[] bytes = Base64.getDecoder().decode(sealed);
            if (bytes.length <= POINT_BYTES || !(key.key() instanceof ECPrivateKey own)) {
                return Optional.empty();
            }
            byte[] secret = hpke.open(
                    Arrays.copyOf(bytes, POINT_BYTES),
                    hpke.deserializePrivateKey(
                            BigIntegers.asUnsignedByteArray(PRIVATE_KEY_BYTES, own.getS()), point(key.certificate())),
                    info(rotation),
                    NOTHING,
                    Arrays.copyOfRange(bytes, POINT_BYTES, bytes.length),
                    null,
                    null,
                    null);
            return Optional.of(new HmacKey(new String(secret, UTF_8)));
        } catch (InvalidCipherTextException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static HPKE hpke() {
        return new HPKE(HPKE.mode_base, HPKE.kem_P256_SHA256, HPKE.kdf_HKDF_SHA256, HPKE.aead_AES_GCM256);
    }

    private static byte[] info(String rotation) {
        return ("OpenIBRD federation secret " + rotation).getBytes(UTF_8);
    }

    private static byte[] point(X509Certificate certificate) {
        return SubjectPublicKeyInfo.getInstance(certificate.getPublicKey().getEncoded())
                .getPublicKeyData()
                .getBytes();
    }
}
