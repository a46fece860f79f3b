package org.openibrd.upkeep.doctor;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.openibrd.config.Config;
import org.openibrd.sites.WebCertificate;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;

/** Asks this machine's own copy of the site for {@code /health}. */
public final class HealthProbe {
    private static final int PATIENCE_MILLIS = 10_000;

    private HealthProbe() {}

    public static boolean answers(Config config) {
        String address =
                config.listenUrl().replace("//0.0.0.0:", "//127.0.0.1:").replace("//[::]:", "//[::1]:");
        try {
            HttpURLConnection call =
                    (HttpURLConnection) URI.create(address + "/health").toURL().openConnection(Proxy.NO_PROXY);
            call.setConnectTimeout(PATIENCE_MILLIS);
            call.setReadTimeout(PATIENCE_MILLIS);
            if (call instanceof HttpsURLConnection secure) {
                trustOnly(WebCertificate.load(config), secure);
            }
            try (InputStream body = call.getInputStream()) {
                return Json.MAPPER.readTree(body).path("site").asText().equals(config.siteName());
            }
        } catch (IOException | GeneralSecurityException | IllegalArgumentException | RefusedException e) {
            return false;
        }
    }

    /** The certificate names the public host, not the address called here, so the site is known by the certificate itself. */
    private static void trustOnly(WebCertificate certificate, HttpsURLConnection call)
            throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        store.setCertificateEntry("own", certificate.chain().getFirst());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        call.setSSLSocketFactory(context.getSocketFactory());
        call.setHostnameVerifier((host, session) -> session.isValid());
    }
}
