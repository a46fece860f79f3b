package org.openibrd.soap;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.http.ConnectionLimits;
import org.openibrd.http.HttpCall;
import org.openibrd.http.HttpPort;
import org.openibrd.jobs.Worker;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.SiteKey;
import org.openibrd.text.RefusedException;

/**
 * The sync port. A client without a pinned key does not get past the handshake.
 *
 * <p>Each call has a thread of its own. Only the key watcher replaces the server, and {@link #close} ends it first.
 */
public final class SyncServer implements AutoCloseable {
    /** Room for a full batch whose every character takes several bytes. */
    static final long LARGEST_MESSAGE = 32L << 20;

    /** On a refusal, says that the caller has been removed from the federation. */
    static final String REMOVED_HEADER = "IBRD-Removed";

    private static final byte[] NOTHING = new byte[0];
    private static final Duration KEY_CHECK = Duration.ofMillis(500);

    private final Config config;
    private final OwnKey ownKey;
    private final Admissions admissions;
    private final SyncEndpoint endpoint;
    private final Worker keyWatcher;
    private volatile HttpPort server;
    private String servedPin;
    private @Nullable MetroBridge metro;

    public SyncServer(Config config, OwnKey ownKey, Admissions admissions, SyncEndpoint endpoint) {
        this.config = config;
        this.ownKey = ownKey;
        this.admissions = admissions;
        this.endpoint = endpoint;
        SiteKey key = ownKey.current();
        server = open(key);
        servedPin = key.pin();
        keyWatcher = Worker.start("sync-port", this::followKey);
    }

    /** Opens the port anew when the site's key changes, which also ends the connections made with the old one. */
    private Duration followKey() {
        SiteKey key = ownKey.current();
        if (!key.pin().equals(servedPin)) {
            server.close();
            server = open(key);
            servedPin = key.pin();
        }
        return KEY_CHECK;
    }

    private HttpPort open(SiteKey key) {
        SSLContext tls = PinnedTls.context(key, admissions::mayConnect);
        return new HttpPort(
                "sync",
                InetSocketAddress.createUnresolved(config.get(Settings.SYNC_BIND), config.get(Settings.SYNC_PORT)),
                Optional.of(new HttpPort.Tls(tls, true)),
                ConnectionLimits.USUAL,
                call -> {
                    try {
                        handle(call);
                    } catch (RefusedException outage) {
                        call.send(503, NOTHING);
                    }
                });
    }

    /** The pin is checked again for each request, since a connection outlives a site's removal. */
    private void handle(HttpCall call) throws IOException {
        Optional<String> pin = call.peerCertificate().map(SiteKey::pin);
        Optional<Caller> caller = pin.flatMap(
                        shown -> admissions.recognise(shown, call.peer().getHostAddress()))
                .filter(known -> call.method().equals("POST") || known.site().isPresent());
        if (caller.isEmpty()) {
            if (pin.filter(admissions::isRemoved).isPresent()) {
                call.setHeader(REMOVED_HEADER, "true");
            }
            call.setHeader("Connection", "close");
            call.send(403, NOTHING);
        } else if (!call.path().equals(MetroBridge.PATH)) {
            call.send(404, NOTHING);
        } else if (call.declaredLength() > LARGEST_MESSAGE) {
            call.send(413, NOTHING);
        } else {
            byte[] message = call.body().readNBytes(Math.toIntExact(LARGEST_MESSAGE + 1));
            if (message.length > LARGEST_MESSAGE) {
                call.send(413, NOTHING);
            } else {
                metro().handle(caller.get(), call, message);
            }
        }
    }

    /** Made at the first call, since it would add a sixth to the time that a look-up waits for a starting site. */
    private synchronized MetroBridge metro() {
        if (metro == null) {
            metro = new MetroBridge(
                    endpoint,
                    InetSocketAddress.createUnresolved(config.get(Settings.SYNC_HOST), config.get(Settings.SYNC_PORT)));
        }
        return metro;
    }

    @Override
    public void close() {
        keyWatcher.close();
        server.close();
    }
}
