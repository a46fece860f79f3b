package org.openibrd.http;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.openibrd.config.Config;
import org.openibrd.sites.WebCertificate;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the PEM files of the pages' certificate. Whatever is wrong with a renewal, the certificate in use stays. */
final class CertificateReloader {
    private static final Logger LOG = LoggerFactory.getLogger(CertificateReloader.class);
    private static final Duration LOOK = Duration.ofSeconds(2);

    private final Config config;
    private WebCertificate inUse;
    private String lastError = "";

    CertificateReloader(Config config) {
        this.config = config;
        inUse = WebCertificate.load(config);
        if (!inUse.isValidAt(Instant.now())) {
            LOG.warn("The pages' certificate is not valid now, so browsers will refuse it. Renew it.");
        }
    }

    SSLContext tls() {
        try {
            char[] none = new char[0];
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, none);
            store.setKeyEntry("web", inUse.key(), none, inUse.chain().toArray(Certificate[]::new));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, none);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("TLS could not be set up", e);
        }
    }

    /** Hands over a good new certificate, if there is one. Returns how long to rest. */
    Duration look(Consumer<SSLContext> server) {
        try {
            WebCertificate found = WebCertificate.load(config);
            if (!found.chain().equals(inUse.chain())) {
                if (!found.isValidAt(Instant.now())) {
                    throw RefusedException.unavailable(
                            "The new certificate is not valid now. Check its dates, and the clock.");
                }
                inUse = found;
                server.accept(tls());
                LOG.info("The pages have a new certificate, valid until {}", found.end());
            }
            lastError = "";
        } catch (RefusedException e) {
            if (!lastError.equals(e.getMessage())) {
                LOG.warn("The pages keep their old certificate. {}", e.getMessage());
            }
            lastError = String.valueOf(e.getMessage());
        }
        return LOOK;
    }
}
