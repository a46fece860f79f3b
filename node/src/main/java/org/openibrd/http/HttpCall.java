package org.openibrd.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Response;

/** One request and its response as they cross the wire, for one thread. Each read and write is within the port's limits. */
public final class HttpCall {
    /** A reply is written in pieces, so that a slow client's progress is seen. */
    private static final int PIECE = 16 << 10;

    private static final long MOST_DISCARDED = 16L << 20;

    private final org.eclipse.jetty.server.Request request;
    private final Response response;
    private final ClientConnection connection;
    private final Body body;
    private boolean brokenOff;

    HttpCall(org.eclipse.jetty.server.Request request, Response response, ClientConnection connection) {
        this.request = request;
        this.response = response;
        this.connection = connection;
        this.body = new Body();
    }

    public String method() {
        return request.getMethod();
    }

    /** As it was sent, with its escapes. */
    public String path() {
        return Objects.requireNonNullElse(request.getHttpURI().getPath(), "");
    }

    /** As it was sent, or "". */
    public String query() {
        return Objects.requireNonNullElse(request.getHttpURI().getQuery(), "");
    }

    public List<String> headerNames() {
        return List.copyOf(request.getHeaders().getFieldNamesCollection());
    }

    public List<String> headers(String name) {
        return request.getHeaders().getValuesList(name);
    }

    /** The header's values joined by commas, or "". */
    public String header(String name) {
        return String.join(", ", headers(name));
    }

    public InetAddress peer() {
        return connection.address();
    }

    public boolean isSecure() {
        return request.getConnectionMetaData().isSecure();
    }

    public Optional<X509Certificate> peerCertificate() {
        return Optional.ofNullable(request.getConnectionMetaData()
                        .getConnection()
                        .getEndPoint()
                        .getSslSessionData())
                .map(EndPoint.SslSessionData::peerCertificates)
                .map(chain -> chain[0]);
    }

    /** The Content-Length, or 0 if there is none. */
    public long declaredLength() {
        return Math.max(0, request.getLength());
    }

    public InputStream body() {
        return body;
    }

    public void setHeader(String name, String value) {
        response.getHeaders().put(name, value);
    }

    public void addHeader(String name, String value) {
        response.getHeaders().add(name, value);
    }

    public void send(int status, byte[] bytes) throws IOException {
        begin(status);
        response.getHeaders().put(HttpHeader.CONTENT_LENGTH, bytes.length);
        write(bytes, 0, method().equals("HEAD") ? 0 : bytes.length, true);
    }

    /** Begins a reply of unknown length. Closing the stream says that the reply is complete. */
    OutputStream stream(int status) {
        begin(status);
        return new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                HttpCall.this.write(bytes, offset, length, false);
            }

            @Override
            public void close() throws IOException {
                HttpCall.this.write(new byte[0], 0, 0, true);
            }
        };
    }

    boolean isAnswered() {
        return response.isCommitted();
    }

    /** True once the client has left, has been too slow, or has sent a damaged body. */
    boolean isBrokenOff() {
        return brokenOff;
    }

    /** Reads on for a while after a refusal. Closing at once would reset the connection, and the client would lose the reason. */
    void discardUnread() throws IOException {
        boolean neverAskedFor = !body.begun && request.getHeaders().contains(HttpHeader.EXPECT);
        if (body.isUnread() && !neverAskedFor && !brokenOff) {
            byte[] scrap = new byte[PIECE];
            long discarded = 0;
            while (body.isUnread() && discarded < MOST_DISCARDED) {
                discarded += body.read(scrap);
            }
        }
    }

    private void begin(int status) {
        response.setStatus(status);
        if (body.isUnread()) {
            setHeader("Connection", "close");
        }
    }

    private void write(byte[] bytes, int offset, int length, boolean last) throws IOException {
        int done = 0;
        do {
            int count = Math.min(PIECE, length - done);
            ByteBuffer piece = ByteBuffer.wrap(bytes, offset + done, count);
            done += count;
            connection.beginTransfer();
            try {
                Content.Sink.write(response, last && done == length, piece);
            } catch (IOException e) {
                brokenOff = true;
                throw e;
            } finally {
                connection.endTransfer(count);
            }
        } while (done < length);
    }

    private final class Body extends InputStream {
        private final InputStream in = Content.Source.asInputStream(request);
        private final boolean chunked = request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING);
        private long received;
        private boolean begun;
        private boolean ended;

        boolean isUnread() {
            return !ended && (chunked || received < declaredLength());
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = 0;
            begun = true;
            connection.beginTransfer();
            try {
                count = in.read(bytes, offset, length);
                received += Math.max(count, 0);
                ended = count < 0;
                return count;
            } catch (IOException | RuntimeException e) {
                brokenOff = true;
                throw new IOException("The request's body broke off", e);
            } finally {
                connection.endTransfer(Math.max(count, 0));
            }
        }
    }
}
