package org.openibrd.http;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.Connection;

/**
 * Keeps one port's connections within their limits. A full port does not turn the newcomer away, who may be a rescuer:
 * it closes the connection that has kept it waiting longest, of the address that holds the most. Thread-safe.
 */
final class ClientConnections implements Connection.Listener {
    private final Map<Connection, ClientConnection> open = new ConcurrentHashMap<>();
    private final ConnectionLimits limits;

    ClientConnections(ConnectionLimits limits) {
        this.limits = limits;
    }

    @Override
    public void onOpened(Connection connection) {
        open.put(connection, new ClientConnection(connection.getEndPoint(), limits));
        takeSurplus().ifPresent(ClientConnection::close);
    }

    @Override
    public void onClosed(Connection connection) {
        open.remove(connection);
    }

    /** Empty if it has just been closed. */
    Optional<ClientConnection> of(Connection connection) {
        return Optional.ofNullable(open.get(connection));
    }

    /** Returns how long to rest before the next look. */
    Duration closeOverdue() {
        long now = System.nanoTime();
        open.values().stream().filter(client -> client.isOverdue(now)).forEach(ClientConnection::close);
        return limits.patience().dividedBy(20);
    }

    private synchronized Optional<ClientConnection> takeSurplus() {
        if (open.size() <= limits.connections()) {
            return Optional.empty();
        }
        long now = System.nanoTime();
        List<ClientConnection> all = List.copyOf(open.values());
        Map<InetAddress, Long> held = all.stream().collect(groupingBy(ClientConnection::address, counting()));
        Optional<ClientConnection> surplus = all.stream()
                .filter(ClientConnection::isWaiting)
                .max(Comparator.comparingLong((ClientConnection client) -> held.getOrDefault(client.address(), 0L))
                        .thenComparingLong(client -> client.waited(now)));
        surplus.ifPresent(open.values()::remove);
        return surplus;
    }
}
