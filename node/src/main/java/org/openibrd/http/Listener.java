package org.openibrd.http;

import io.helidon.webserver.WebServer;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http.ServerResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.slf4j.LoggerFactory;

/** The web port. Closing it turns new requests away, and finishes those in hand. */
public final class Listener implements AutoCloseable {
    private static final int PLACES = Integer.MAX_VALUE;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final List<Door> doors;
    private final Semaphore inHand = new Semaphore(PLACES);
    private final WebServer server;
    private volatile boolean closing;

    /** A request goes to the first door that serves its path. */
    public Listener(Config config, List<Door> doors) {
        this.doors = List.copyOf(doors);
        server = WebServer.builder()
                .host(config.get(Settings.WEB_BIND))
                .port(config.get(Settings.WEB_PORT))
                .connectionOptions(options -> options.tcpNoDelay(true))
                .maxPayloadSize(Route.LARGEST_BODY)
                .shutdownHook(false)
                .routing(routes -> routes.any(this::handle))
                .build()
                .start();
    }

    private void handle(ServerRequest raw, ServerResponse response) {
        Request request = new Request(raw, Client.of(raw));
        Door door = doors.stream()
                .filter(candidate -> candidate.serves(request.path()))
                .findFirst()
                .orElseThrow();
        Exchange exchange = new Exchange(door, request, response);
        if (closing || !inHand.tryAcquire()) {
            exchange.refuse(Declined.of(503, request.language()).with("Connection", "close"));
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
