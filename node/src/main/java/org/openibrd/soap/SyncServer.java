package org.openibrd.soap;

import io.helidon.common.tls.Tls;
import io.helidon.common.tls.TlsClientAuth;
import io.helidon.http.HeaderValues;
import io.helidon.http.Status;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http.ServerResponse;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Optional;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.jobs.Worker;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.SiteKey;
import org.openibrd.text.RefusedException;

/**
 * The sync port. A client without a pinned key does not get past the handshake.
 *
 * <p>Each connection has a thread of its own. Only the key watcher replaces the server, and {@link #close} ends it first.
 */
public final class SyncServer implements AutoCloseable {
    /** Room for a full batch whose every character takes several bytes. */
    static final long LARGEST_MESSAGE = 32L << 20;

    /** On a refusal, says that the caller has been removed from the federation. */
    static final String REMOVED_HEADER = "IBRD-Removed";

    private static final Duration KEY_CHECK = Duration.ofMillis(500);

    private final Config config;
    private final OwnKey ownKey;
    private final Admissions admissions;
    private final MetroBridge metro;
    private final Worker keyWatcher;
    private volatile WebServer server;
    private String servedPin;

    public SyncServer(Config config, OwnKey ownKey, Admissions admissions, SyncEndpoint endpoint) {
        this.config = config;
        this.ownKey = ownKey;
        this.admissions = admissions;
        metro = new MetroBridge(
                endpoint,
                InetSocketAddress.createUnresolved(config.get(Settings.SYNC_HOST), config.get(Settings.SYNC_PORT)));
        SiteKey key = ownKey.current();
        server = open(key);
        servedPin = key.pin();
        keyWatcher = Worker.start("sync-port", this::followKey);
    }

    /** Opens the port anew when the site's key changes, which also ends the connections made with the old one. */
    private Duration followKey() {
        SiteKey key = ownKey.current();
        if (!key.pin().equals(servedPin)) {
            server.stop();
            server = open(key);
            servedPin = key.pin();
        }
        return KEY_CHECK;
    }

    private WebServer open(SiteKey key) {
        return WebServer.builder()
                .host(config.get(Settings.SYNC_BIND))
                .port(config.get(Settings.SYNC_PORT))
                .tls(Tls.builder()
                        .sslContext(PinnedTls.context(key, admissions::mayConnect))
                        .clientAuth(TlsClientAuth.REQUIRED)
                        .endpointIdentificationAlgorithm(Tls.ENDPOINT_IDENTIFICATION_NONE)
                        .addEnabledProtocol("TLSv1.3")
                        .build())
                .connectionOptions(options -> options.tcpNoDelay(true))
                .maxPayloadSize(LARGEST_MESSAGE)
                .shutdownHook(false)
                .routing(routes -> routes.any(this::handle)
                        .error(
                                RefusedException.class,
                                (request, response, outage) -> response.status(Status.SERVICE_UNAVAILABLE_503)
                                        .send()))
                .build()
                .start();
    }

    /** The pin is checked again for each request, since a connection outlives a site's removal. */
    private void handle(ServerRequest request, ServerResponse response) throws IOException {
        boolean post = request.prologue().method().text().equals("POST");
        Optional<String> pin =
                request.remotePeer().tlsCertificates().map(chain -> SiteKey.pin((X509Certificate) chain[0]));
        Optional<Caller> caller = pin.flatMap(shown ->
                        admissions.recognise(shown, request.remotePeer().host()))
                .filter(known -> post || known.site().isPresent());
        if (caller.isEmpty()) {
            if (pin.filter(admissions::isRemoved).isPresent()) {
                response.header(REMOVED_HEADER, "true");
            }
            response.status(Status.FORBIDDEN_403)
                    .header(HeaderValues.CONNECTION_CLOSE)
                    .send();
        } else if (request.path().path().equals(MetroBridge.PATH)) {
            metro.handle(caller.get(), request, response);
        } else {
            response.status(Status.NOT_FOUND_404).send();
        }
    }

    @Override
    public void close() {
        keyWatcher.close();
        server.stop();
    }
}
