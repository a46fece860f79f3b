package org.openibrd.http;

import io.helidon.http.DirectHandler;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.WebServerConfig;
import io.helidon.webserver.http.DirectHandlers;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http.ServerResponse;
import io.helidon.webserver.http1.Http1Config;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.jobs.Worker;
import org.slf4j.LoggerFactory;

/** The web port. Closing it turns new requests away, and finishes those in hand. */
public final class Listener implements AutoCloseable {
    private static final int PLACES = Integer.MAX_VALUE;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final List<RequestHandler> handlers;
    private final Semaphore inHand = new Semaphore(PLACES);
    private final Proxies proxies;
    private final WebServer server;
    private final Optional<Worker> renewer;
    private volatile boolean closing;

    /** A request goes to the first handler that serves its path. */
    public Listener(Config config, List<RequestHandler> handlers) {
        this.handlers = List.copyOf(handlers);
        proxies = new Proxies(config);
        Optional<CertificateReloader> renewals =
                config.servesHttps() ? Optional.of(new CertificateReloader(config)) : Optional.empty();
        WebServerConfig.Builder builder = WebServer.builder()
                .host(config.get(Settings.WEB_BIND))
                .port(config.get(Settings.WEB_PORT))
                .connectionOptions(options -> options.tcpNoDelay(true))
                .maxPayloadSize(Route.LARGEST_BODY)
                .shutdownHook(false)
                .directHandlers(DirectHandlers.builder()
                        .addHandler(DirectHandler.EventType.BAD_REQUEST, new MalformedRequests())
                        .build())
                .addProtocol(Http1Config.builder().validatePath(false).build())
                .routing(routes -> routes.any(this::handle));
        renewals.ifPresent(files -> builder.tls(files.tls()));
        WebServer started = builder.build().start();
        server = started;
        renewer = renewals.map(files -> Worker.start("certificate", () -> files.look(started::reloadTls)));
    }

    private void handle(ServerRequest raw, ServerResponse response) {
        Proxies.Hop hop = new Proxies.Hop(
                ((InetSocketAddress) raw.remotePeer().address()).getAddress(),
                raw.isSecure(),
                Request.header(raw, "X-Forwarded-For"),
                Request.header(raw, "X-Forwarded-Proto"));
        Request request = new Request(raw, proxies.client(hop));
        RequestHandler handler = handlers.stream()
                .filter(candidate -> candidate.serves(request.path()))
                .findFirst()
                .orElseThrow();
        Exchange exchange = new Exchange(handler, request, response);
        if (!proxies.admits(hop)) {
            exchange.refuse(
                    new HttpStatusException(403, "This site does not answer plain HTTP. Use its https:// address."));
            return;
        }
        if (closing || !inHand.tryAcquire()) {
            exchange.refuse(HttpStatusException.of(503, request.language()).with("Connection", "close"));
            return;
        }
        try {
            exchange.answer();
        } finally {
            inHand.release();
        }
    }

    @Override
    public void close() {
        closing = true;
        renewer.ifPresent(Worker::close);
        try {
            if (!inHand.tryAcquire(PLACES, PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                LoggerFactory.getLogger(Listener.class)
                        .warn("Stopping with requests unfinished after {} s", PATIENCE.toSeconds());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            server.stop();
        }
    }
}
