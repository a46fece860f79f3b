package org.openibrd.soap;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.Predicate;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;
import org.openibrd.sites.SiteKey;

/** Mutual TLS in which the other side is trusted for the pin of its key, and for nothing else. */
public final class PinnedTls {
    private PinnedTls() {}

    public static SSLContext context(SiteKey own, Predicate<String> trusted) {
        try {
            char[] none = new char[0];
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, none);
            store.setKeyEntry("site", own.key(), none, new Certificate[] {own.certificate()});
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, none);
            SSLContext context = SSLContext.getInstance("TLSv1.3");
            context.init(keys.getKeyManagers(), new TrustManager[] {new Pins(trusted)}, null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("TLS could not be set up", e);
        }
    }

    /** Thrown in a handshake, and found again among the causes of the failed call. */
    static final class NotPinned extends CertificateException {
        private static final long serialVersionUID = 1;
    }

    /** The extended form keeps the JDK from adding its own checks of names. */
    private static final class Pins extends X509ExtendedTrustManager {
        private final Predicate<String> trusted;

        Pins(Predicate<String> trusted) {
            this.trusted = trusted;
        }

        private void check(X509Certificate[] chain) throws NotPinned {
            if (chain.length == 0 || !trusted.test(SiteKey.pin(chain[0]))) {
                throw new NotPinned();
            }
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type) throws NotPinned {
            check(chain);
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws NotPinned {
            check(chain);
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws NotPinned {
            check(chain);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type) throws NotPinned {
            check(chain);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws NotPinned {
            check(chain);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws NotPinned {
            check(chain);
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
