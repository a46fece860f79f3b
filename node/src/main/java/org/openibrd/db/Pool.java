package org.openibrd.db;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jdbi.v3.core.ConnectionFactory;
import org.slf4j.LoggerFactory;

/**
 * The connections for one kind of work. Any thread may call it. Callers get a connection in the order in which they
 * asked, which Hikari alone does not promise, or fail after a bounded wait. While the database is down, they fail at once.
 */
final class Pool implements ConnectionFactory, AutoCloseable {
    private final HikariDataSource connections;
    private final Duration patience;
    private final Duration longestAnswer;
    private final Semaphore turns;
    private final Set<Connection> lent = ConcurrentHashMap.newKeySet();
    private volatile boolean down;

    /** {@code longestAnswer} ends a call on a connection that the network has lost. It is zero for a file. */
    Pool(HikariDataSource connections, Duration patience, Duration longestAnswer) {
        this.connections = connections;
        this.patience = patience;
        this.longestAnswer = longestAnswer;
        turns = new Semaphore(connections.getMaximumPoolSize(), true);
    }

    @Override
    public Connection openConnection() throws SQLException {
        requireUp();
        awaitTurn();
        Connection connection;
        try {
            requireUp();
            connection = connections.getConnection();
        } catch (SQLException | RuntimeException e) {
            turns.release();
            throw e;
        }
        lent.add(connection);
        try {
            // Asked again, because an outage that was found just now did not see this connection.
            requireUp();
            if (!longestAnswer.isZero() && connection.getNetworkTimeout() > longestAnswer.toMillis()) {
                connection.setNetworkTimeout(Runnable::run, Math.toIntExact(longestAnswer.toMillis()));
            }
            return connection;
        } catch (SQLException e) {
            closeConnection(connection);
            throw e;
        }
    }

    @Override
    public void closeConnection(Connection connection) {
        try {
            connection.close();
        } catch (SQLException e) {
            LoggerFactory.getLogger(Pool.class).debug("A connection had gone already", e);
        } finally {
            if (lent.remove(connection)) {
                turns.release();
            }
        }
    }

    /** When the database is not up, the calls in hand are broken off. */
    void setUp(boolean up) {
        down = !up;
        if (!up) {
            lent.forEach(Pool::abort);
        }
    }

    boolean isClosed() {
        return connections.isClosed();
    }

    @Override
    public void close() {
        connections.close();
    }

    private static void abort(Connection connection) {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            LoggerFactory.getLogger(Pool.class).debug("A connection had gone already", e);
        }
    }

    private void requireUp() throws SQLException {
        if (down) {
            throw new SQLTransientConnectionException("The database is down");
        }
    }

    private void awaitTurn() throws SQLException {
        try {
            // A thread that is being stopped may still go on, if it need not wait.
            boolean free = !turns.hasQueuedThreads() && turns.tryAcquire();
            if (!free && !turns.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new SQLTimeoutException("No connection came free");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SQLTransientConnectionException("Interrupted while waiting for a connection", e);
        }
    }
}
