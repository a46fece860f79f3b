package org.openibrd.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.openibrd.text.Json;

/** One kept-alive HTTP connection. It shares the cores with the site, so it does as little as it can. */
final class HttpCaller implements AutoCloseable {
    private static final String LENGTH = "Content-Length:";

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and a copy would be measured as the site's time.
    record Answer(int status, byte[] body) {
        String text() {
            return new String(body, UTF_8);
        }

        Answer expect(int wanted) throws IOException {
            if (status != wanted) {
                throw new IOException("Expected " + wanted + ", got " + status + ": " + text());
            }
            return this;
        }
    }

    private final Socket socket;
    private final InputStream in;
    private final String headers;
    private final byte[] line = new byte[1024];

    HttpCaller(int port, String token) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(30_000);
        in = new BufferedInputStream(socket.getInputStream());
        headers = " HTTP/1.1\r\nHost: 127.0.0.1:" + port + "\r\nAuthorization: Bearer " + token + "\r\n";
    }

    Answer get(String path) throws IOException {
        socket.getOutputStream().write(("GET " + path + headers + "\r\n").getBytes(UTF_8));
        return answer();
    }

    /** Sends JSON, and leaves the answer to be fetched. */
    HttpCaller send(String method, String path, Object value) throws IOException {
        String json = Json.write(value);
        String head = method + " " + path + headers + "Content-Type: application/json\r\n" + LENGTH + " "
                + json.getBytes(UTF_8).length + "\r\n\r\n";
        socket.getOutputStream().write((head + json).getBytes(UTF_8));
        return this;
    }

    Answer answer() throws IOException {
        int status = Integer.parseInt(line().substring(9, 12));
        int length = 0;
        for (String header = line(); !header.isEmpty(); header = line()) {
            if (header.regionMatches(true, 0, LENGTH, 0, LENGTH.length())) {
                length = Integer.parseInt(header.substring(LENGTH.length()).strip());
            }
        }
        return new Answer(status, in.readNBytes(length));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private String line() throws IOException {
        int length = 0;
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("The site closed the connection");
            }
            line[length++] = (byte) next;
        }
        return new String(line, 0, length - 1, StandardCharsets.ISO_8859_1);
    }
}
