package org.openibrd.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import javax.net.ssl.SSLException;

/** A connection to a loopback port, for sending what no well-made client would. */
public final class RawHttp implements AutoCloseable {
    private final Socket socket;

    public RawHttp(int port) throws IOException {
        this(new Socket(InetAddress.getLoopbackAddress(), port));
    }

    public RawHttp(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(120_000);
    }

    /** Sends one request, and returns all that comes back. */
    public static String ask(int port, String request) throws IOException {
        try (RawHttp client = new RawHttp(port)) {
            return client.send(request).untilClosed();
        }
    }

    /** A line feed is sent as HTTP's line end. */
    public RawHttp send(String text) throws IOException {
        socket.getOutputStream().write(text.replace("\n", "\r\n").getBytes(ISO_8859_1));
        return this;
    }

    /** Sends up to so many bytes, and returns how many went before the server hung up. */
    public long pour(long bytes) {
        byte[] block = "a".repeat(1 << 16).getBytes(ISO_8859_1);
        long sent = 0;
        try {
            while (sent < bytes) {
                int count = (int) Math.min(block.length, bytes - sent);
                socket.getOutputStream().write(block, 0, count);
                sent += count;
            }
            return sent;
        } catch (IOException hungUp) {
            return sent;
        }
    }

    public String statusLine() throws IOException {
        return new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), ISO_8859_1);
    }

    /** What arrives until the server closes or resets the connection. It throws if the server does neither. */
    public String untilClosed() throws IOException {
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        try {
            socket.getInputStream().transferTo(received);
            return received.toString(ISO_8859_1);
        } catch (SocketException | SSLException reset) {
            return received.toString(ISO_8859_1);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
