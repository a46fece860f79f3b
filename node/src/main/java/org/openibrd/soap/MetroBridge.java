package org.openibrd.soap;

import static java.util.Objects.requireNonNull;

import io.helidon.http.HeaderNames;
import io.helidon.webserver.CloseConnectionException;
import io.helidon.webserver.http.ServerRequest;
import io.helidon.webserver.http.ServerResponse;
import jakarta.xml.ws.Endpoint;
import jakarta.xml.ws.spi.http.HttpContext;
import jakarta.xml.ws.spi.http.HttpExchange;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URL;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import org.jspecify.annotations.Nullable;
import org.openibrd.sync.wire.SyncPort;

/** Runs Metro inside Helidon, through the standard's own small HTTP interface. There is no servlet container. */
final class MetroBridge extends HttpContext {
    static final String PATH = "/sync";

    /** A batch takes long, and on a virtual thread it would keep one of the few carriers from every look-up meanwhile. */
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("sync-call").daemon().factory());

    private final InetSocketAddress advertised;

    MetroBridge(SyncEndpoint implementation, InetSocketAddress advertised) {
        this.advertised = advertised;
        Endpoint endpoint = Endpoint.create(implementation);
        // Without their system IDs, the served WSDL's import of the schema would be broken.
        endpoint.setMetadata(List.of(contract("sync.wsdl"), contract("sync.xsd")));
        endpoint.publish(this);
    }

    void handle(Caller caller, ServerRequest request, ServerResponse response) throws IOException {
        Exchange exchange = new Exchange(caller, request);
        answer(exchange);
        response.status(exchange.status);
        exchange.responseHeaders.forEach(
                (name, values) -> response.header(HeaderNames.create(name), values.getFirst()));
        response.send(exchange.body.toByteArray());
    }

    private void answer(Exchange exchange) throws IOException {
        Future<Boolean> call = THREADS.submit(() -> {
            handler.handle(exchange);
            return true;
        });
        try {
            call.get();
        } catch (InterruptedException e) {
            call.cancel(true);
            Thread.currentThread().interrupt();
            throw new CloseConnectionException("This site is stopping", e);
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case IOException failure -> throw failure;
                case RuntimeException failure -> throw failure;
                case null, default -> throw new IllegalStateException("A call could not be answered", e);
            }
        }
    }

    @Override
    public String getPath() {
        return PATH;
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        return null;
    }

    @Override
    public Set<String> getAttributeNames() {
        return Set.of();
    }

    private static Source contract(String file) {
        URL url = requireNonNull(SyncPort.class.getResource(file));
        try (InputStream content = url.openStream()) {
            return new StreamSource(new ByteArrayInputStream(content.readAllBytes()), url.toExternalForm());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Exchange extends HttpExchange {
        private final Caller caller;
        private final ServerRequest request;
        private final Map<String, List<String>> responseHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        private final ByteArrayOutputStream body = new ByteArrayOutputStream();
        private int status = 200;

        Exchange(Caller caller, ServerRequest request) {
            this.caller = caller;
            this.request = request;
        }

        @Override
        public Map<String, List<String>> getRequestHeaders() {
            Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            request.headers().forEach(header -> headers.put(header.name(), header.allValues()));
            return headers;
        }

        @Override
        public @Nullable String getRequestHeader(String name) {
            return request.headers().first(HeaderNames.create(name)).orElse(null);
        }

        @Override
        public Map<String, List<String>> getResponseHeaders() {
            return responseHeaders;
        }

        @Override
        public void addResponseHeader(String name, String value) {
            responseHeaders.put(name, List.of(value));
        }

        @Override
        public String getRequestURI() {
            return PATH;
        }

        @Override
        public String getContextPath() {
            return "";
        }

        @Override
        public String getRequestMethod() {
            return request.prologue().method().text();
        }

        @Override
        public HttpContext getHttpContext() {
            return MetroBridge.this;
        }

        @Override
        public void close() {}

        @Override
        public InputStream getRequestBody() {
            return request.content().hasEntity() ? request.content().inputStream() : InputStream.nullInputStream();
        }

        @Override
        public OutputStream getResponseBody() {
            return body;
        }

        @Override
        public void setStatus(int code) {
            status = code;
        }

        @Override
        public InetSocketAddress getRemoteAddress() {
            return (InetSocketAddress) request.remotePeer().address();
        }

        /** Metro writes this into the served WSDL. */
        @Override
        public InetSocketAddress getLocalAddress() {
            return advertised;
        }

        @Override
        public String getProtocol() {
            return "HTTP/1.1";
        }

        @Override
        public String getScheme() {
            return "https";
        }

        @Override
        public @Nullable String getPathInfo() {
            return null;
        }

        @Override
        public @Nullable String getQueryString() {
            return request.query().isEmpty() ? null : request.query().rawValue();
        }

        @Override
        public @Nullable Object getAttribute(String name) {
            return null;
        }

        @Override
        public Set<String> getAttributeNames() {
            return Set.of();
        }

        @Override
        public Principal getUserPrincipal() {
            return caller;
        }

        @Override
        public boolean isUserInRole(String role) {
            return false;
        }
    }
}
