package org.openibrd.http;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.openibrd.jobs.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A port that serves HTTP/1.0 and 1.1 within {@link ConnectionLimits}. The web port and the sync port are each one.
 *
 * <p>Each request in hand has a platform thread, and there are threads enough for every connection, so none waits behind
 * another. Virtual threads would: a search in SQLite or a password hash keeps its carrier until it ends.
 */
public final class HttpPort implements AutoCloseable {
    /** Answers one call. If it throws after it has begun the reply, the client sees the reply break off. */
    @FunctionalInterface
    public interface Service {
        void answer(HttpCall call) throws IOException;
    }

    /** A port that asks for a client's certificate speaks only TLS 1.3, which hides that certificate from the network. */
    public record Tls(SSLContext context, boolean needsClientCertificate) {}

    static final int LARGEST_HEADER = 16 << 10;

    private static final Logger LOG = LoggerFactory.getLogger(HttpPort.class);
    private static final int SPARE_THREADS = 32;

    private final SslContextFactory.Server certificates = new SslContextFactory.Server();
    private final ClientConnections connections;
    private final Service service;
    private final Server server;
    private final Worker sweeper;

    public HttpPort(
            String name, InetSocketAddress address, Optional<Tls> tls, ConnectionLimits limits, Service service) {
        this.service = service;
        connections = new ClientConnections(limits);
        QueuedThreadPool threads = new QueuedThreadPool(limits.connections() + SPARE_THREADS, 4);
        threads.setName(name);
        threads.setDaemon(true);
        // Then it interrupts what is still in hand, such as a peer's wait for changes.
        threads.setStopTimeout(200);
        server = new Server(threads);
        ServerConnector connector = new ServerConnector(server, 1, 1, protocols(tls));
        connector.setHost(address.getHostString());
        connector.setPort(address.getPort());
        connector.setAcceptQueueSize(1024);
        // The sweeper keeps the time, because Jetty's own limit starts anew with each byte of a trickle.
        connector.setIdleTimeout(0);
        server.addConnector(connector);
        server.setErrorHandler(new MalformedRequests());
        server.setHandler(new Handler.Abstract() {
            @Override
            public boolean handle(org.eclipse.jetty.server.Request request, Response response, Callback done) {
                connections
                        .of(request.getConnectionMetaData().getConnection())
                        .ifPresentOrElse(
                                client -> serve(new HttpCall(request, response, client), client, done),
                                () -> done.failed(new IOException("The connection has been closed")));
                return true;
            }
        });
        LifeCycle.start(server);
        sweeper = Worker.start(name + "-limits", connections::closeOverdue);
    }

    /** New connections get this certificate. */
    void renew(SSLContext context) {
        try {
            certificates.reload(factory -> factory.setSslContext(context));
        } catch (Exception e) {
            throw new IllegalStateException("The new certificate cannot be used", e);
        }
    }

    @Override
    public void close() {
        sweeper.close();
        LifeCycle.stop(server);
    }

    private void serve(HttpCall call, ClientConnection client, Callback done) {
        client.beginRequest();
        try {
            service.answer(call);
        } catch (IOException | RuntimeException e) {
            if (!call.isBrokenOff()) {
                LOG.warn("A reply broke off: {}", e.toString());
            }
            if (call.isAnswered()) {
                client.reset();
            }
            client.endRequest();
            done.failed(e);
            return;
        }
        try {
            call.discardUnread();
        } catch (IOException e) {
            LOG.debug("The client left after its answer", e);
        }
        client.endRequest();
        done.succeeded();
    }

    private ConnectionFactory[] protocols(Optional<Tls> tls) {
        HttpConfiguration settings = new HttpConfiguration();
        settings.setSendServerVersion(false);
        settings.setRequestHeaderSize(LARGEST_HEADER);
        // A redirect to the sign-in page repeats the whole address, escaped.
        settings.setMaxResponseHeaderSize(4 * LARGEST_HEADER);
        settings.setHeaderCacheCaseSensitive(true);
        // Routes match the path as it was sent, and no path names a file, so no escape in it is ambiguous.
        settings.setUriCompliance(UriCompliance.UNSAFE);
        // A proxy or a peer may call the site by a name that is not in its certificate.
        settings.addCustomizer(new SecureRequestCustomizer(false));
        ConnectionFactory http = new LenientHttp(settings, connections);
        if (tls.isEmpty()) {
            return new ConnectionFactory[] {http};
        }
        boolean mutual = tls.get().needsClientCertificate();
        certificates.setSslContext(tls.get().context());
        certificates.setNeedClientAuth(mutual);
        certificates.setIncludeProtocols(mutual ? new String[] {"TLSv1.3"} : new String[] {"TLSv1.3", "TLSv1.2"});
        certificates.setRenegotiationAllowed(false);
        return new ConnectionFactory[] {new SslConnectionFactory(certificates, http.getProtocol()), http};
    }
}
