package org.openibrd.soap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import org.jspecify.annotations.Nullable;
import org.openibrd.http.HttpCall;
import org.openibrd.sync.wire.SyncPort;

/** Runs Metro on the sync port, through the standard's own small HTTP interface. There is no servlet container. */
final class MetroBridge extends HttpContext {
    static final String PATH = "/sync";

    private final InetSocketAddress advertised;

    MetroBridge(SyncEndpoint implementation, InetSocketAddress advertised) {
        this.advertised = advertised;
        Endpoint endpoint = Endpoint.create(implementation);
        // Without their system IDs, the served WSDL's import of the schema would be broken.
        endpoint.setMetadata(List.of(contract("sync.wsdl"), contract("sync.xsd")));
        endpoint.publish(this);
    }

    void handle(Caller caller, HttpCall call, byte[] message) throws IOException {
        Exchange exchange = new Exchange(caller, call, message);
        handler.handle(exchange);
        exchange.responseHeaders.forEach((name, values) -> call.setHeader(name, values.getFirst()));
        boolean unreadable = exchange.status == 500 && !exchange.reachedOperation;
        call.send(exchange.status, unreadable ? blameCaller(exchange.body) : exchange.body.toByteArray());
    }

    /** Metro calls a message that it cannot read the server's fault, and has no setting for that. */
    private static byte[] blameCaller(ByteArrayOutputStream fault) {
        return fault.toString(UTF_8)
                .replaceFirst("(<faultcode[^>]*>\\w+):Server<", "$1:Client<")
                .getBytes(UTF_8);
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
        private final HttpCall request;
        private final byte[] message;
        private final Map<String, List<String>> responseHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        private final ByteArrayOutputStream body = new ByteArrayOutputStream();
        private int status = 200;
        private boolean reachedOperation;

        Exchange(Caller caller, HttpCall request, byte[] message) {
            this.message = message;
            this.caller = caller;
            this.request = request;
        }

        @Override
        public Map<String, List<String>> getRequestHeaders() {
            Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            request.headerNames().forEach(name -> headers.put(name, request.headers(name)));
            return headers;
        }

        @Override
        public @Nullable String getRequestHeader(String name) {
            return request.headers(name).stream().findFirst().orElse(null);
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
            return request.method();
        }

        @Override
        public HttpContext getHttpContext() {
            return MetroBridge.this;
        }

        @Override
        public void close() {}

        @Override
        public InputStream getRequestBody() {
            return new ByteArrayInputStream(message);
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
            return new InetSocketAddress(request.peer(), 0);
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
            return request.query().isEmpty() ? null : request.query();
        }

        @Override
        public @Nullable Object getAttribute(String name) {
            return null;
        }

        @Override
        public Set<String> getAttributeNames() {
            return Set.of();
        }

        /** Every operation asks who is calling, and nothing else does. */
        @Override
        public Principal getUserPrincipal() {
            reachedOperation = true;
            return caller;
        }

        @Override
        public boolean isUserInRole(String role) {
            return false;
        }
    }
}
