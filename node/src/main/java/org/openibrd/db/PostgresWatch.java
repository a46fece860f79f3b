package org.openibrd.db;

import java.sql.Connection;
import java.sql.SQLException;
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
 *
 * <p>The question is the stamps of the {@link Commits}. Between questions the connection listens, and another process's
 * commit brings the next question forward.
 */
final class PostgresWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PostgresWatch.class);

    private final DataSource impatient;
    private final CommitStamps stamps;
    private final Commits commits;
    private final Thread thread;
    private volatile boolean closed;
    private volatile @Nullable Connection connection;

    PostgresWatch(DataSource impatient, Duration every, List<Pool> pools, CommitStamps stamps, Commits commits) {
        this.impatient = impatient;
        this.stamps = stamps;
        this.commits = commits;
        thread = Thread.ofPlatform().name("db-watch").daemon().start(() -> watch(every, pools));
    }

    @Override
    public void close() {
        closed = true;
        disconnect();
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
            rest(every);
        }
        disconnect();
    }

    private void rest(Duration limit) {
        Connection open = connection;
        if (open == null || closed) {
            LockSupport.parkNanos(closed ? 0 : limit.toNanos());
            return;
        }
        try {
            stamps.awaitOthers(open, limit);
        } catch (SQLException e) {
            disconnect();
        }
    }

    private boolean answers() {
        Connection open = connection;
        boolean fresh = open == null;
        try {
            if (open == null) {
                open = impatient.getConnection();
                connection = open;
                listen(open);
            }
            long asked = System.nanoTime();
            commits.learn(CommitStamps.read(open), asked);
            return true;
        } catch (SQLException e) {
            disconnect();
            // One connection can be lost while the server is well. A refusal, such as "too many clients", is an answer.
            return !Outages.isSilence(e) && (fresh ? !Outages.isGone(e) : answers());
        }
    }

    private static void listen(Connection open) throws SQLException {
        try {
            CommitStamps.listen(open);
        } catch (SQLException e) {
            if (open.isClosed()) {
                throw e;
            }
            LOG.debug("The database refuses LISTEN, so the commits of other processes are found by probing", e);
        }
    }

    /** Also ends a wait on the connection. */
    private void disconnect() {
        commits.distrust();
        Connection open = connection;
        try {
            if (open != null) {
                open.abort(Runnable::run);
            }
        } catch (SQLException e) {
            LOG.debug("The connection had gone already", e);
        }
        connection = null;
    }
}
