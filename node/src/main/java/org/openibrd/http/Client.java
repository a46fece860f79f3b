package org.openibrd.http;

import io.helidon.webserver.http.ServerRequest;
import java.net.InetSocketAddress;

/** Where a request comes from, and whether it travelled over HTTPS. Nothing else in the program works either out. */
public record Client(String address, boolean secure) {
    static Client of(ServerRequest request) {
        // The peer's host name would cost a DNS query, and is the peer's to choose.
        String address = request.remotePeer().address() instanceof InetSocketAddress socket
                ? socket.getAddress().getHostAddress()
                : request.remotePeer().host();
        return new Client(address, request.isSecure());
    }
}
