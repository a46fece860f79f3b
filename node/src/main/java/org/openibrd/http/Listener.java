package org.openibrd.http;

import java.io.IOException;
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
    private final LongBodies longBodies = new LongBodies();
    private final HttpPort server;
    private final Optional<Worker> renewer;
    private volatile boolean closing;

    /** A request goes to the first handler that serves its path. */
    public Listener(Config config, List<RequestHandler> handlers) {
        this(config, handlers, ConnectionLimits.USUAL);
    }

    Listener(Config config, List<RequestHandler> handlers, ConnectionLimits limits) {
        this.handlers = List.copyOf(handlers);
        proxies = new Proxies(config);
        Optional<CertificateReloader> renewals =
                config.servesHttps() ? Optional.of(new CertificateReloader(config)) : Optional.empty();
        HttpPort port = new HttpPort(
                "web",
                InetSocketAddress.createUnresolved(config.get(Settings.WEB_BIND), config.get(Settings.WEB_PORT)),
                renewals.map(files -> new HttpPort.Tls(files.tls(), false)),
                limits,
                this::handle);
        server = port;
        renewer = renewals.map(files -> Worker.start("certificate", () -> files.look(port::renew)));
    }

    private void handle(HttpCall call) throws IOException {
        try (LongBodies.Place place = longBodies.place()) {
            handle(call, place);
        }
    }

    private void handle(HttpCall call, LongBodies.Place place) throws IOException {
        Proxies.Hop hop = new Proxies.Hop(
                call.peer(), call.isSecure(), call.header("X-Forwarded-For"), call.header("X-Forwarded-Proto"));
        Request request = new Request(call, proxies.client(hop), place);
        RequestHandler handler = handlers.stream()
                .filter(candidate -> candidate.serves(request.path()))
                .findFirst()
                .orElseThrow();
        Dispatcher dispatcher = new Dispatcher(handler, request, call);
        if (!proxies.admits(hop)) {
            dispatcher.refuse(
                    new HttpStatusException(403, "This site does not answer plain HTTP. Use its https:// address."));
            return;
        }
        Optional<HttpStatusException> fault = MalformedRequests.fault(call);
        if (fault.isPresent()) {
            dispatcher.refuse(fault.get());
            return;
        }
        if (closing || !inHand.tryAcquire()) {
            dispatcher.refuse(HttpStatusException.of(503, request.language()).with("Connection", "close"));
            return;
        }
        try {
            dispatcher.answer();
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
            server.close();
        }
    }
}
