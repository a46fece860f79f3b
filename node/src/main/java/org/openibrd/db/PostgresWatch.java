package org.openibrd.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks PostgreSQL again and again whether it is there, on a connection of its own, and tells the pools. A time-out on
 * each call could not do this: it would have to be short for a frozen server, and long for a large report.
 */
final class PostgresWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PostgresWatch.class);

    private final DataSource impatient;
    private final Thread thread;
    private volatile boolean closed;
    private @Nullable Connection connection;

    PostgresWatch(DataSource impatient, Duration every, List<Pool> pools) {
        this.impatient = impatient;
        thread = Thread.ofPlatform().name("db-watch").daemon().start(() -> watch(every, pools));
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }

    private void watch(Duration every, List<Pool> pools) {
        boolean wasUp = true;
        while (!closed) {
            boolean up = answers();
            pools.forEach(pool -> pool.setUp(up));
            if (up != wasUp && !closed) {
                LOG.warn(up ? "The database answers again" : "The database does not answer, so requests get 503");
            }
            wasUp = up;
            LockSupport.parkNanos(every.toNanos());
        }
        disconnect();
    }

    private boolean answers() {
        boolean fresh = connection == null;
        try {
            if (connection == null) {
                connection = impatient.getConnection();
            }
            try (Statement statement = connection.createStatement()) {
                statement.execute("SELECT 1");
            }
            return true;
        } catch (SQLException e) {
            disconnect();
            // One connection can be lost while the server is well. A refusal, such as "too many clients", is an answer.
            return !Outages.isSilence(e) && (fresh ? !Outages.isGone(e) : answers());
        }
    }

    private void disconnect() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException e) {
            LOG.debug("The connection had gone already", e);
        }
        connection = null;
    }
}
