package org.openibrd.cli;

import java.security.GeneralSecurityException;
import java.util.Locale;
import java.util.Map;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jdbi.v3.core.statement.internal.JfrSupport;
import org.openibrd.text.Json;

/**
 * Sets up, on another core, what a starting site will soon need. Add only what the main thread does not enter by another
 * class: two threads that initialise classes which refer to each other can deadlock.
 */
final class Preload {
    private Preload() {}

    static void start() {
        Thread.ofPlatform().name("preload").daemon().start(Preload::run);
    }

    /** In the order in which they are needed. */
    private static void run() {
        // Jdbi's first statement registers an event with the flight recorder.
        JfrSupport.newStatementEvent();
        try {
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(new KeyManager[0], new TrustManager[0], null);
            tls.getSupportedSSLParameters();
        } catch (GeneralSecurityException e) {
            // The sync port meets the same fault, and reports it.
        }
        // Jetty lists them.
        Locale.getAvailableLocales();
        Json.write(Map.of());
    }
}
