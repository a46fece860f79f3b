package org.openibrd.sites;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import org.openibrd.config.Home;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** A P-256 key with its self-signed certificate. Sites trust the key's pin, not the certificate's names or dates. */
public record SiteKey(PrivateKey key, X509Certificate certificate) {
    static final int SEED_BYTES = 32;

    public static SiteKey generate(String site, String host, Instant now) {
        return fromSeed(Tokens.bytes(SEED_BYTES), site, host, now);
    }

    /** The same seed gives the same pin, which is how an invitation carries a key in few characters. */
    public static SiteKey fromSeed(byte[] seed, String name, String host, Instant now) {
        return SelfSignedKeys.fromSeed(seed, name, host, now);
    }

    public static SiteKey load(Home home) {
        try {
            return new SiteKey(
                    Pem.privateKey(Files.readString(home.siteKey())),
                    Pem.certificates(Files.readString(home.siteCertificate())).getFirst());
        } catch (AccessDeniedException e) {
            throw home.denied(e);
        } catch (IOException | RefusedException e) {
            throw RefusedException.unavailable(
                    "The site's key in " + home.keys() + " is missing or damaged. Restore that folder from a backup.",
                    e);
        }
    }

    public void save(Home home) throws IOException {
        Home.writePrivate(home.siteKey(), Pem.write(key));
        Home.writePrivate(home.siteCertificate(), Pem.write(certificate));
    }

    public String pin() {
        return pin(certificate);
    }

    public static String pin(X509Certificate certificate) {
        return Tokens.sha256(certificate.getPublicKey().getEncoded());
    }

    @Override
    public String toString() {
        return "SiteKey " + pin();
    }
}
