package org.openibrd.sites;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.openibrd.config.Config;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** The certificate of a site's pages, with its chain and its key, from the PEM files that the settings name. */
public record WebCertificate(PrivateKey key, List<X509Certificate> chain) {
    public static WebCertificate load(Config config) {
        // One file may hold both, and the parser of certificates stops at a key.
        List<X509Certificate> chain = read(
                config,
                Settings.WEB_TLS_CERTIFICATE,
                pem -> Pem.certificates(
                        pem.replaceAll("(?s)-----BEGIN (?!CERTIFICATE).*?-----END [^-]*-----\\s*", "")));
        PrivateKey key = read(config, Settings.WEB_TLS_KEY, Pem::privateKey);
        if (!isPair(key, chain.getFirst())) {
            throw RefusedException.unavailable(
                    "web.tls.key is not the key of the first certificate in web.tls.certificate. "
                            + "Use the two files of one issue, with the site's own certificate before its chain.");
        }
        return new WebCertificate(key, chain);
    }

    public static boolean isPair(PrivateKey key, X509Certificate certificate) {
        byte[] challenge = Tokens.bytes(32);
        try {
            Signature signature = Signature.getInstance(
                    switch (key.getAlgorithm()) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC", "ECDSA" -> "SHA256withECDSA";
                        default -> key.getAlgorithm();
                    });
            signature.initSign(key);
            signature.update(challenge);
            byte[] proof = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            signature.update(challenge);
            return signature.verify(proof);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    public Instant end() {
        return chain.getFirst().getNotAfter().toInstant();
    }

    public boolean isValidAt(Instant time) {
        return !time.isBefore(chain.getFirst().getNotBefore().toInstant()) && time.isBefore(end());
    }

    @Override
    public String toString() {
        return "WebCertificate until " + end();
    }

    private static <T> T read(Config config, Setting<String> setting, Function<String, T> parser) {
        String named = setting.name() + " names " + config.path(setting);
        try {
            return parser.apply(Files.readString(config.path(setting), ISO_8859_1));
        } catch (IOException e) {
            throw RefusedException.unavailable(
                    named + ", which cannot be read. Check its path and its permissions.", e);
        } catch (RefusedException e) {
            throw RefusedException.unavailable(
                    named + ". " + e.getMessage() + " Name the file that your certificate authority's client wrote.",
                    e);
        }
    }
}
