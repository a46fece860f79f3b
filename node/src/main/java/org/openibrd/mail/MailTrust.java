package org.openibrd.mail;

import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.sites.Pem;
import org.openibrd.text.RefusedException;

/** TLS that trusts the certificates in {@code mail.trust}. There is none if that is not set. */
final class MailTrust {
    private MailTrust() {}

    static Optional<SSLContext> inPlaceOfJavasList(Config config) {
        return context(config, false);
    }

    static Optional<SSLContext> besideJavasList(Config config) {
        return context(config, true);
    }

    private static Optional<SSLContext> context(Config config, boolean withJavasList) {
        if (config.get(Settings.MAIL_TRUST).isEmpty()) {
            return Optional.empty();
        }
        try {
            List<X509Certificate> trusted =
                    new ArrayList<>(Pem.certificates(Files.readString(config.path(Settings.MAIL_TRUST))));
            if (withJavasList) {
                trusted.addAll(List.of(((X509TrustManager) trusting(null).getTrustManagers()[0]).getAcceptedIssuers()));
            }
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            for (X509Certificate certificate : trusted) {
                store.setCertificateEntry("trusted " + store.size(), certificate);
            }
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trusting(store).getTrustManagers(), null);
            return Optional.of(context);
        } catch (IOException | GeneralSecurityException | RefusedException e) {
            throw RefusedException.unavailable("The certificates cannot be read. Check mail.trust.", e);
        }
    }

    private static TrustManagerFactory trusting(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        return trust;
    }
}
