package org.openibrd.http;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.eclipse.jetty.io.EndPoint;
import org.slf4j.LoggerFactory;

/**
 * One open connection, and how long its client may still keep the site waiting. The time that the site itself takes
 * over a request does not count. Thread-safe.
 */
final class ClientConnection {
    private final EndPoint socket;
    private final InetAddress address;
    private final ConnectionLimits limits;
    private boolean waiting = true;
    private long waitingSince = System.nanoTime();
    private long patienceLeft;

    ClientConnection(EndPoint endPoint, ConnectionLimits limits) {
        this.socket = endPoint instanceof EndPoint.Wrapper tls ? tls.unwrap() : endPoint;
        this.address = socket.getRemoteSocketAddress() instanceof InetSocketAddress remote
                ? remote.getAddress()
                : new InetSocketAddress(0).getAddress();
        this.limits = limits;
        this.patienceLeft = limits.patience().toNanos();
    }

    InetAddress address() {
        return address;
    }

    synchronized void beginRequest() {
        waiting = false;
        patienceLeft = limits.patience().toNanos();
    }

    synchronized void endRequest() {
        patienceLeft = limits.patience().toNanos();
        beginTransfer();
    }

    synchronized void beginTransfer() {
        waiting = true;
        waitingSince = System.nanoTime();
    }

    synchronized void endTransfer(int bytes) {
        long earned = Duration.ofSeconds(bytes).toNanos() / limits.bytesASecond();
        patienceLeft = Math.min(limits.patience().toNanos(), patienceLeft - waited(System.nanoTime()) + earned);
        waiting = false;
    }

    synchronized boolean isWaiting() {
        return waiting;
    }

    /** In nanoseconds. */
    synchronized long waited(long now) {
        return waiting ? now - waitingSince : 0;
    }

    synchronized boolean isOverdue(long now) {
        return waiting && waited(now) > patienceLeft;
    }

    void close() {
        socket.close();
    }

    /** Ends it with a reset. An HTTP/1.0 client would take an ordinary close for the end of a complete body. */
    void reset() {
        try {
            ((SocketChannel) socket.getTransport()).setOption(StandardSocketOptions.SO_LINGER, 0);
        } catch (IOException e) {
            LoggerFactory.getLogger(ClientConnection.class).debug("The connection had gone already", e);
        }
        close();
    }
}
